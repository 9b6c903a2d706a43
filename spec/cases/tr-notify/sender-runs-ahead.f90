! rules: tr-notify/counts tr-notify/order
! images: 2
! flags: --std tr
! expect: ok
! The kth QUERY matches the kth NOTIFY, however far ahead the sender is.
program tr_notify_sender_runs_ahead
  implicit none
  integer :: columns(20)[*]
  integer :: me, i
  me = this_image()
  do i = 1, 20
    if (me == 2) then
      columns(i) = i * i
      notify (1)
    else
      query (2)
      if (columns(i)[2] /= i * i) error stop 11
    end if
  end do
  sync images (3 - me)
  if (me == 1) print '(a)', 'ok'
end program tr_notify_sender_runs_ahead
