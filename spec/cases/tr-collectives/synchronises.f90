! rules: tr-collectives/synchronises
! images: 2 4
! flags: --std tr
! expect: ok
! Other data is ordered by the call, and every image has its result when any returns.
program tr_collectives_synchronises
  implicit none
  integer :: x[*], total[*], other[*]
  integer :: me, n, right, round
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  do round = 1, 3
    other = round * me
    x[right] = round
    call co_sum(x, total)
    if (other[right] /= round * right .or. total[right] /= round * n) error stop 11
    sync all
  end do
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_synchronises
