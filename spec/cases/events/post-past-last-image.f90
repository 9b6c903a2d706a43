! rules: cosubscripts/range
! images: 2
! flags: --std f2018
! expect: violation invalid-image
! An event is posted on an image that does not exist.
program events_post_past_last_image
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: e[*]
  integer :: me
  me = this_image()
  event post (e[me + 1]) ! <-- here
  sync all
end program events_post_past_last_image
