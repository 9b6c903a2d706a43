! rules: tr-notify/counts tr-notify/ready tr-notify/ready-variable
! images: 3
! flags: --std tr
! expect: ok
! A notification counts only from its sender to its receiver.
program tr_notify_counted_by_pair
  implicit none
  logical :: got(3)
  integer :: me, i
  me = this_image()
  if (me == 2) notify ([1])
  sync all
  do i = 1, 3
    if (i == me) cycle
    query (i, ready=got(i))
    if (got(i) .neqv. (me == 1 .and. i == 2)) error stop 11
  end do
  if (me == 1) print '(a)', 'ok'
end program tr_notify_counted_by_pair
