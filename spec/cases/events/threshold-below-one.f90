! rules: events/until-count
! images: 1 2
! flags: --std f2018
! expect: ok
! A threshold of zero or less counts as one.
program events_threshold_below_one
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: e[*]
  integer :: me, n, i, k
  me = this_image()
  n = num_images()
  do i = 1, 3
    event post (e)
  end do
  event wait (e, until_count=0)
  event wait (e, until_count=-n)
  call event_query(e, k)
  if (k /= 1) error stop 11
  if (me == 1) print '(a)', 'ok'
end program events_threshold_below_one
