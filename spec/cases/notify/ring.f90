! rules: notify/put notify/wait notify/variable notify/selector notify/coarray
! images: 1 2 5
! flags: --std f2023
! expect: ok
! The data is there when the wait ends.
program notify_ring
  use, intrinsic :: iso_fortran_env, only: notify_type
  implicit none
  type(notify_type) :: arrived[*]
  integer :: inbox(3)[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  inbox(:)[left, notify=arrived] = [1, 2, 3] * me
  notify wait (arrived)
  if (any(inbox /= [1, 2, 3] * right)) error stop 11
  sync all
  if (me == 1) print '(a)', 'ok'
end program notify_ring
