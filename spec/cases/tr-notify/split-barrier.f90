! rules: tr-notify/blocking tr-notify/order
! images: 1 2 5
! flags: --std tr
! expect: ok
! NOTIFY and QUERY with an asterisk make a barrier in two halves.
program tr_notify_split_barrier
  implicit none
  integer :: x(3)[*]
  integer :: me, n, i, round
  me = this_image()
  n = num_images()
  do round = 1, 3
    x(round) = round * me
    notify (*)
    query (*)
    if (any([(x(round)[i], i = 1, n)] /= [(round * i, i = 1, n)])) error stop 11
  end do
  sync all
  if (me == 1) print '(a)', 'ok'
end program tr_notify_split_barrier
