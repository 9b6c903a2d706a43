! rules: failure/synchronisation
! images: 2
! flags: --std f2018
! expect: ok
! A post to a failed image is reported, and a post that it made earlier still counts.
program failure_event_post
  use, intrinsic :: iso_fortran_env, only: event_type, stat_failed_image
  implicit none
  type(event_type) :: e[*]
  integer :: me, k, status
  me = this_image()
  if (me == 2) then
    event post (e[1])
    fail image
  end if
  sync all (stat=status)
  event post (e[2], stat=status)
  if (status /= stat_failed_image) error stop 11
  call event_query(e, k)
  if (k /= 1) error stop 12
  if (me == 1) print '(a)', 'ok'
end program failure_event_post
