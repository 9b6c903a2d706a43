! rules: events/coarray
! images: 2
! flags: --std f2018
! expect: reject
! An event is declared without a codimension.
program events_not_a_coarray
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: e ! <-- here
end program events_not_a_coarray
