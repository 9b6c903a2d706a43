! rules: notify/wait
! images: 2
! flags: --std f2023
! expect: ok
! NOTIFY WAIT is no image control statement, so a CRITICAL construct may hold it.
program notify_inside_critical
  use, intrinsic :: iso_fortran_env, only: notify_type
  implicit none
  type(notify_type) :: arrived[*]
  integer :: inbox[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  inbox[right, notify=arrived] = me
  critical
    notify wait (arrived)
  end critical
  if (inbox /= left) error stop 11
  if (me == 1) print '(a)', 'ok'
end program notify_inside_critical
