! rules: events/query
! images: 1 2
! flags: --std f2018
! expect: ok
! The count starts at zero, and asking for it leaves it as it is.
program events_query_changes_nothing
  use, intrinsic :: iso_fortran_env, only: event_type, int64
  implicit none
  type(event_type) :: e[*]
  integer(int64) :: wide
  integer :: me, k, status
  me = this_image()
  status = -1
  call event_query(e, k, status)
  if (k /= 0 .or. status /= 0) error stop 11
  event post (e)
  call event_query(e, k)
  call event_query(count=wide, event=e)
  if (k /= 1 .or. wide /= 1) error stop 12
  if (me == 1) print '(a)', 'ok'
end program events_query_changes_nothing
