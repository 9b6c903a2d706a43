! rules: tr-notify/order tr-notify/blocking
! images: 2 3
! flags: --std tr
! expect: ok
! Data put before NOTIFY is there after QUERY.
program tr_notify_producer_and_consumer
  implicit none
  integer :: parcel[*]
  integer :: me, n
  me = this_image()
  n = num_images()
  if (me == n) then
    parcel[1] = 3
    notify (1)
  else if (me == 1) then
    query (n)
    if (parcel /= 3) error stop 11
  end if
  if (me == 1) print '(a)', 'ok'
end program tr_notify_producer_and_consumer
