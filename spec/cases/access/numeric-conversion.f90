! rules: access/conversion
! images: 2
! flags: --std f2008
! expect: ok
! Gets and puts convert between integer, real and complex kinds.
program access_numeric_conversion
  use, intrinsic :: iso_fortran_env, only: int16, int64, real64
  implicit none
  real(real64) :: d(2)[*]
  integer(int16) :: s(2)[*]
  complex :: z(2)[*]
  integer(int64) :: got(2)
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  d = [2.75, -2.75] * me
  sync all
  got = d(:)[right]
  s(:)[right] = d
  z(:)[right] = d(:)[left]
  sync all
  if (any(got /= merge([2, -2], [5, -5], right == 1)) .or. any(s /= merge([2, -2], [5, -5], left == 1))) error stop 11
  if (any(z /= cmplx([2.75, -2.75] * me, 0.0))) error stop 12
  if (me == 1) print '(a)', 'ok'
end program access_numeric_conversion
