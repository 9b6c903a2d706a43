! rules: collectives/sum collectives/agreement collectives/broadcast
! images: 4
! flags: --std f2018
! expect: ok
! An image that runs ahead does not disturb the collective that the others are still in.
program collectives_back_to_back
  implicit none
  integer :: me, n, j, k, round
  me = this_image()
  n = num_images()
  do round = 1, 20
    k = round * me
    call co_sum(k)
    j = round + me
    call co_broadcast(j, 1 + mod(round, n))
    if (k /= 10 * round .or. j /= round + 1 + mod(round, n)) error stop 11
  end do
  if (me == 1) print '(a)', 'ok'
end program collectives_back_to_back
