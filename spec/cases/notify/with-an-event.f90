! rules: notify/variable
! images: 2
! flags: --std f2023
! expect: reject
! NOTIFY= is given an event.
program notify_with_an_event
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: arrived[*]
  integer :: x[*]
  x[1, notify=arrived] = 0 ! <-- here
end program notify_with_an_event
