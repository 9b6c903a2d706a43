! rules: collectives/sum collectives/arguments collectives/agreement
! images: 1 2 5 8
! flags: --std f2018
! expect: ok
! The argument need not be a coarray.
program collectives_sum_scalar
  implicit none
  integer :: me, n, k
  me = this_image()
  n = num_images()
  k = me
  call co_sum(k)
  if (k /= n * (n + 1) / 2) error stop 11
  if (me == 1) print '(a)', 'ok'
end program collectives_sum_scalar
