! rules: segments/unordered-definition
! images: 2
! flags: --std f2023
! command: check
! expect: violation data-race
! NOTIFY WAIT orders the put that carries NOTIFY=, and not the one before it.
program segments_unordered_beside_notify
  use, intrinsic :: iso_fortran_env, only: notify_type
  implicit none
  type(notify_type) :: arrived[*]
  integer :: x[*], y[*], seen
  if (this_image() == 1) then
    x[2] = 1 ! <-- here
    y[2, notify=arrived] = 2
  else
    notify wait (arrived)
    seen = y
    seen = x ! <-- here
  end if
end program segments_unordered_beside_notify
