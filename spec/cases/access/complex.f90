! rules: access/get access/put
! images: 3
! flags: --std f2008
! expect: ok
! Complex values and their parts move between images.
program access_complex
  use, intrinsic :: iso_fortran_env, only: real64
  implicit none
  complex(real64) :: z(2)[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  z = cmplx(me, -me, real64)
  sync all
  z(2)[right] = z(1)[left] * (0, 1)
  sync all
  if (z(2) /= cmplx(right, right, real64)) error stop 11
  if (aimag(z(1)[right]) /= -right) error stop 12
  if (me == 1) print '(a)', 'ok'
end program access_complex
