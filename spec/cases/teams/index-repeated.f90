! rules: teams/new-index
! images: 2 3
! flags: --std f2018
! expect: violation team-misuse
! All images ask for index one.
program teams_index_repeated
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: everyone
  form team (1, everyone, new_index=1) ! <-- here
end program teams_index_repeated
