! rules: notify/variable
! images: 2
! flags: --std f2023
! expect: reject
! NOTIFY WAIT is given a coindexed variable.
program notify_wait_on_other_image
  use, intrinsic :: iso_fortran_env, only: notify_type
  implicit none
  type(notify_type) :: arrived[*]
  notify wait (arrived[1]) ! <-- here
end program notify_wait_on_other_image
