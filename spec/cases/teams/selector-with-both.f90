! rules: teams/selector-form
! images: 2
! flags: --std f2018
! expect: reject
! A selector has both TEAM= and TEAM_NUMBER=.
program teams_selector_with_both
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: t
  integer :: x[*]
  x[1, team=t, team_number=1] = 0 ! <-- here
end program teams_selector_with_both
