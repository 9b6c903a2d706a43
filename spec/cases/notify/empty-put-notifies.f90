! rules: notify/put
! images: 2
! flags: --std f2023
! expect: ok
! An assignment of no elements still notifies.
program notify_empty_put_notifies
  use, intrinsic :: iso_fortran_env, only: notify_type
  implicit none
  type(notify_type) :: arrived[*]
  integer :: inbox(3)[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  inbox(2:1)[right, notify=arrived] = 0
  notify wait (arrived)
  sync all
  if (me == 1) print '(a)', 'ok'
end program notify_empty_put_notifies
