! rules: segments/deadlock
! images: 2
! flags: --std f2018
! expect: violation deadlock
! The only image that could post has ended.
program events_wait_for_stopped_poster
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: e[*]
  integer :: me
  me = this_image()
  if (me == 1) event wait (e) ! <-- here
end program events_wait_for_stopped_poster
