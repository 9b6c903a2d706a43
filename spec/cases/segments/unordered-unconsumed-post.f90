! rules: segments/unordered-definition
! images: 3
! flags: --std f2018
! command: check
! expect: violation data-race
! EVENT WAIT orders only the post that it takes, which may be the other image's.
program segments_unordered_unconsumed_post
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: done[*]
  integer :: x[*], seen
  if (this_image() == 1) then
    event wait (done)
    seen = x ! <-- here
    event wait (done)
  else
    if (this_image() == 2) x[1] = 1 ! <-- here
    event post (done[1])
  end if
end program segments_unordered_unconsumed_post
