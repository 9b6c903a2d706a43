! rules: tr-collectives/product
! images: 3
! flags: --std tr
! expect: ok
! Wide integers, reals and complex numbers are multiplied.
program tr_collectives_product
  use, intrinsic :: iso_fortran_env, only: int64
  implicit none
  integer(int64) :: whole[*], whole_product[*]
  real :: x[*], x_product[*]
  complex :: z[*], z_product[*]
  integer :: me
  me = this_image()
  whole = 1000000 + me
  x = -0.5 * me
  z = cmplx(me, 1)
  call co_product(whole, whole_product)
  call co_product(x, x_product)
  call co_product(z, z_product)
  if (whole_product /= 1000006000011000006_int64 .or. x_product /= -0.75 .or. z_product /= (0, 10)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_product
