! rules: events/variable events/post-wait
! images: 3
! flags: --std f2018
! expect: ok
! Each element has its own count.
program events_array_of_events
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: from(3)[*]
  integer :: me, i, k
  me = this_image()
  do i = 1, me
    event post (from(me)[1])
  end do
  sync all
  do i = 1, 3
    call event_query(from(i), k)
    if (k /= merge(i, 0, me == 1)) error stop 11
  end do
  if (me == 1) print '(a)', 'ok'
end program events_array_of_events
