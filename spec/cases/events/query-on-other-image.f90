! rules: events/variable
! images: 2
! flags: --std f2018
! expect: reject
! EVENT_QUERY is given a coindexed event.
program events_query_on_other_image
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: e[*]
  integer :: k
  call event_query(e[1], k) ! <-- here
end program events_query_on_other_image
