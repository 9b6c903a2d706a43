! rules: teams/get-team
! images: 2
! flags: --std f2018
! expect: violation team-misuse
! The initial team has no parent.
program teams_parent_of_initial
  use, intrinsic :: iso_fortran_env, only: parent_team, team_type
  implicit none
  type(team_type) :: t
  t = get_team(parent_team) ! <-- here
end program teams_parent_of_initial
