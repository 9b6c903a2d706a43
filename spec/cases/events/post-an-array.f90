! rules: events/variable
! images: 2
! flags: --std f2018
! expect: reject
! EVENT POST is given an array of events.
program events_post_an_array
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: e(2)[*]
  event post (e(:)[1]) ! <-- here
end program events_post_an_array
