! rules: teams/selector-number teams/inquiry
! images: 3
! flags: --std f2018
! expect: ok
! The number -1 names the initial team.
program teams_selector_of_initial_number
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: alone
  integer :: origin[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  origin = me
  form team (me, alone)
  if (origin[right, team_number=-1] /= right) error stop 11
  change team (alone)
    if (num_images(team_number=-1) /= n) error stop 12
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_selector_of_initial_number
