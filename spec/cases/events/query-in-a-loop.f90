! rules: events/query
! images: 2 3
! flags: --std f2018
! expect: ok
! An image that polls sees the posts in the end.
program events_query_in_a_loop
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: e[*]
  integer :: me, n, k
  me = this_image()
  n = num_images()
  event post (e[1])
  if (me == 1) then
    k = 0
    do while (k < n)
      call event_query(e, k)
    end do
    event wait (e, until_count=n)
  end if
  sync all
  if (me == 1) print '(a)', 'ok'
end program events_query_in_a_loop
