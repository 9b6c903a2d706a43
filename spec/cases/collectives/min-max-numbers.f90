! rules: collectives/min-max
! images: 1 4
! flags: --std f2018
! expect: ok
! Each element has its own extreme, negative ones too.
program collectives_min_max_numbers
  use, intrinsic :: iso_fortran_env, only: real64
  implicit none
  integer :: low(2), high(2)
  real(real64) :: x, y
  integer :: me, n
  me = this_image()
  n = num_images()
  low = [me, -me]
  high = low
  x = -1.5_real64 * me
  y = x
  call co_min(low)
  call co_max(high)
  call co_min(x)
  call co_max(y)
  if (any(low /= [1, -n]) .or. any(high /= [n, -1]) .or. x /= -1.5 * n .or. y /= -1.5) error stop 11
  if (me == 1) print '(a)', 'ok'
end program collectives_min_max_numbers
