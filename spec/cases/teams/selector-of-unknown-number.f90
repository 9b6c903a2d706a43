! rules: teams/selector-number
! images: 2
! flags: --std f2018
! expect: violation team-misuse
! No sibling has this number.
program teams_selector_of_unknown_number
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: t
  integer :: x[*] = 0
  integer :: me
  me = this_image()
  form team (me, t)
  change team (t)
    print *, x[1, team_number=3] ! <-- here
  end team
end program teams_selector_of_unknown_number
