! rules: teams/form
! images: 2 4
! flags: --std f2018
! expect: ok
! FORM TEAM orders all images of the current team, even those that it puts apart.
program teams_form_synchronises
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: alone
  integer :: x[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  x = me
  form team (me, alone)
  if (x[right] /= right) error stop 11
  if (me == 1) print '(a)', 'ok'
end program teams_form_synchronises
