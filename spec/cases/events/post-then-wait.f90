! rules: events/post-wait events/variable events/coarray
! images: 1 2 5
! flags: --std f2018
! expect: ok
! Data put before a post is there after the wait.
program events_post_then_wait
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: arrived[*]
  integer :: parcel[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  parcel[left] = 10 * me
  event post (arrived[left])
  event wait (arrived)
  if (parcel /= 10 * right) error stop 11
  sync all
  if (me == 1) print '(a)', 'ok'
end program events_post_then_wait
