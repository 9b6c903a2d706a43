! rules: teams/selector
! images: 2
! flags: --std f2018
! expect: violation team-misuse
! TEAM= names a team that has not been entered.
program teams_selector_of_child
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: t
  integer :: x[*] = 0
  form team (1, t)
  print *, x[1, team=t] ! <-- here
end program teams_selector_of_child
