! rules: collectives/sum
! images: 7
! flags: --std f2018
! expect: ok
! Rounding may depend on the order of the terms, but every image gets the same bits.
program collectives_sum_same_everywhere
  implicit none
  real :: x[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  x = (-10.0)**me / 3 + 1.0 / me
  call co_sum(x)
  sync all
  if (x /= x[right]) error stop 11
  if (me == 1) print '(a)', 'ok'
end program collectives_sum_same_everywhere
