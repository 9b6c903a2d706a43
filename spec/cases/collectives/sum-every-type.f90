! rules: collectives/sum
! images: 3
! flags: --std f2018
! expect: ok
! Every numeric type and kind is summed, and a wide integer exactly.
program collectives_sum_every_type
  use, intrinsic :: iso_fortran_env, only: int8, int64, real64
  implicit none
  integer(int8) :: tiny_one
  integer(int64) :: wide
  real :: single
  real(real64) :: double
  complex(real64) :: z
  integer :: me
  me = this_image()
  tiny_one = int(-me, int8)
  wide = 2_int64**60 + me
  single = 0.5 * me
  double = 1 + me * 2.0_real64**(-40)
  z = cmplx(me, -2 * me, real64)
  call co_sum(tiny_one)
  call co_sum(wide)
  call co_sum(single)
  call co_sum(double)
  call co_sum(z)
  if (tiny_one /= -6 .or. wide /= 3 * 2_int64**60 + 6) error stop 11
  if (single /= 3 .or. double /= 3 + 6 * 2.0_real64**(-40) .or. z /= (6, -12)) error stop 12
  if (me == 1) print '(a)', 'ok'
end program collectives_sum_every_type
