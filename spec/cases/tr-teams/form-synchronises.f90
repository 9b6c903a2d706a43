! rules: tr-teams/form
! images: 2 4
! flags: --std tr
! expect: ok
! What a member did before FORM_TEAM is seen after it.
program tr_teams_form_synchronises
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: x[*]
  integer :: me, n, right, i
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  x = me
  call form_team(everyone, [(i, i = 1, n)])
  if (x[right] /= right) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_teams_form_synchronises
