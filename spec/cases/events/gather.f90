! rules: events/until-count
! images: 2 6
! flags: --std f2018
! expect: ok
! One wait takes a post from every image.
program events_gather
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: done[*]
  integer :: results(6)[*]
  integer :: me, n, i, k
  me = this_image()
  n = num_images()
  results(me)[1] = me * me
  event post (done[1])
  if (me == 1) then
    event wait (done, until_count=n)
    if (any(results(:n) /= [(i * i, i = 1, n)])) error stop 11
    call event_query(done, k)
    if (k /= 0) error stop 12
  end if
  sync all
  if (me == 1) print '(a)', 'ok'
end program events_gather
