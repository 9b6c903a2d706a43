! rules: events/post-wait images/stopped
! images: 2
! flags: --std f2018
! expect: ok
! A post to an image that has stopped gives STAT_STOPPED_IMAGE.
program events_post_to_stopped
  use, intrinsic :: iso_fortran_env, only: event_type, stat_stopped_image
  implicit none
  type(event_type) :: e[*]
  integer :: me, status
  me = this_image()
  if (me == 2) stop
  sync all (stat=status)
  event post (e[2], stat=status)
  if (status /= stat_stopped_image) error stop 11
  if (me == 1) print '(a)', 'ok'
end program events_post_to_stopped
