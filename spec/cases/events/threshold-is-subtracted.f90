! rules: events/until-count events/query
! images: 1 2
! flags: --std f2018
! expect: ok
! A wait takes its threshold, and leaves the rest.
program events_threshold_is_subtracted
  use, intrinsic :: iso_fortran_env, only: event_type, int64
  implicit none
  type(event_type) :: e[*]
  integer :: me, n, right, i, k
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  do i = 1, 7
    event post (e[right])
  end do
  sync all
  event wait (e, until_count=3_int64)
  call event_query(e, k)
  if (k /= 4) error stop 11
  if (me == 1) print '(a)', 'ok'
end program events_threshold_is_subtracted
