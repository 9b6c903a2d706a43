! rules: segments/deadlock
! images: 2
! flags: --std f2018
! expect: violation deadlock
! Both images wait before they post.
program segments_events_wait_for_each_other
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: turn[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  event wait (turn) ! <-- here
  event post (turn[right])
end program segments_events_wait_for_each_other
