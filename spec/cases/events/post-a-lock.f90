! rules: events/variable
! images: 2
! flags: --std f2018
! expect: reject
! EVENT POST is given a lock.
program events_post_a_lock
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  event post (guard[1]) ! <-- here
end program events_post_a_lock
