! rules: tr-notify/ready tr-notify/order
! images: 2
! flags: --std tr
! expect: ok
! An image that polls is satisfied in the end, and then sees the data.
program tr_notify_polling
  implicit none
  integer :: parcel[*]
  logical :: got
  integer :: me
  me = this_image()
  if (me == 2) then
    parcel[1] = 3
    notify (1)
  else
    got = .false.
    do while (.not. got)
      query (2, ready=got)
    end do
    if (parcel /= 3) error stop 11
  end if
  if (me == 1) print '(a)', 'ok'
end program tr_notify_polling
