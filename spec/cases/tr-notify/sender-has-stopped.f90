! rules: tr-notify/blocking images/stopped
! images: 2
! flags: --std tr
! expect: ok
! A notification outlives its sender, but a QUERY that can never be satisfied gives STAT_STOPPED_IMAGE.
program tr_notify_sender_has_stopped
  use, intrinsic :: iso_fortran_env, only: stat_stopped_image
  implicit none
  integer :: me, status
  me = this_image()
  if (me == 2) then
    notify (1, stat=status)
    if (status /= 0) error stop 11
    stop
  end if
  sync all (stat=status)
  query (2, stat=status)
  if (status /= 0) error stop 12
  query (2, stat=status)
  if (status /= stat_stopped_image) error stop 13
  if (me == 1) print '(a)', 'ok'
end program tr_notify_sender_has_stopped
