! rules: events/post-wait events/query
! images: 2
! flags: --std f2018
! expect: ok
! A producer runs ahead, and posts may be left over at the end.
program events_post_does_not_wait
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: items[*]
  integer :: me, i, k
  me = this_image()
  if (me == 2) then
    do i = 1, 5
      event post (items[1])
    end do
  end if
  sync all
  if (me == 1) then
    event wait (items)
    call event_query(items, k)
    if (k /= 4) error stop 11
  end if
  if (me == 1) print '(a)', 'ok'
end program events_post_does_not_wait
