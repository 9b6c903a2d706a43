! rules: teams/new-index
! images: 4
! flags: --std f2018
! expect: violation team-misuse
! Images keep their old indices in smaller teams.
program teams_index_past_size
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: half
  integer :: me
  me = this_image()
  form team ((me + 1) / 2, half, new_index=me) ! <-- here
end program teams_index_past_size
