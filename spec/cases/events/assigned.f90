! rules: events/definition
! images: 2
! flags: --std f2018
! expect: reject
! One event is assigned to another.
program events_assigned
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: a[*], b[*]
  a = b ! <-- here
end program events_assigned
