! rules: events/variable
! images: 2
! flags: --std f2018
! expect: reject
! EVENT WAIT is given a coindexed event.
program events_wait_on_other_image
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: e[*]
  event wait (e[1]) ! <-- here
end program events_wait_on_other_image
