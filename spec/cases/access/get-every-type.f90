! rules: access/get
! images: 1 3
! flags: --std f2008
! expect: ok
! Scalars of every intrinsic type and kind are read from another image.
program access_get_every_type
  use, intrinsic :: iso_fortran_env, only: int8, int16, int64, real32, real64
  implicit none
  integer(int8) :: small[*]
  integer(int16) :: short[*]
  integer(int64) :: long[*]
  real(real32) :: single[*]
  real(real64) :: double[*]
  logical :: odd[*]
  character(3) :: word[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  small = int(-me, int8)
  short = int(-300 * me, int16)
  long = huge(long) - me
  single = me / 4.0
  double = 1 + me * epsilon(double)
  odd = mod(me, 2) == 1
  word = 'a' // achar(48 + me)
  sync all
  if (small[right] /= -right .or. short[right] /= -300 * right .or. long[right] /= huge(long) - right) error stop 11
  if (single[right] /= right / 4.0 .or. double[right] /= 1 + right * epsilon(double)) error stop 12
  if ((odd[right] .neqv. mod(right, 2) == 1) .or. word[right] /= 'a' // achar(48 + right)) error stop 13
  if (me == 1) print '(a)', 'ok'
end program access_get_every_type
