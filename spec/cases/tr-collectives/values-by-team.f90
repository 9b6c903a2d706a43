! rules: tr-collectives/team tr-collectives/sum tr-collectives/product tr-collectives/maxval tr-collectives/minval
! images: 5
! flags: --std tr
! expect: ok
! Each team gets its own result.
program tr_collectives_values_by_team
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: parity
  integer :: x[*], r(4)[*]
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(parity, [(i, i = 2 - mod(me, 2), n, 2)])
  x = me
  call co_sum(x, r(1), parity)
  call co_product(x, r(2), parity)
  call co_maxval(x, r(3), team=parity)
  call co_minval(x, r(4), parity)
  if (any(r /= merge([9, 15, 5, 1], [6, 8, 4, 2], mod(me, 2) == 1))) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_values_by_team
