! rules: tr-collectives/sum
! images: 1 2 5
! flags: --std tr
! expect: ok
! With an integer scalar for RESULT this is not the CO_SUM of Fortran 2018.
program tr_collectives_sum
  implicit none
  integer :: x[*], total[*]
  integer :: me, n
  me = this_image()
  n = num_images()
  x = me
  total = 1
  call co_sum(x, total)
  if (total /= n * (n + 1) / 2 .or. x /= me) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_sum
