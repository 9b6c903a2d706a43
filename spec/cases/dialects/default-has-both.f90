! rules: dialects/feature
! images: 3
! expect: ok
! With no dialect chosen, the TR and Fortran 2018 can be used together.
program dialects_default_has_both
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: x[*], most[*]
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  x = me
  call co_maxval(x, most, everyone)
  call co_sum(x)
  if (most /= n .or. x /= n * (n + 1) / 2) error stop 11
  if (me == 1) print '(a)', 'ok'
end program dialects_default_has_both
