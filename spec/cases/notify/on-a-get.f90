! rules: notify/selector
! images: 2
! flags: --std f2023
! expect: reject
! NOTIFY= stands on the right of an assignment.
program notify_on_a_get
  use, intrinsic :: iso_fortran_env, only: notify_type
  implicit none
  type(notify_type) :: arrived[*]
  integer :: x[*] = 0
  integer :: k
  k = x[1, notify=arrived] ! <-- here
end program notify_on_a_get
