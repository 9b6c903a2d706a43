! rules: locks/exclusion locks/variable
! images: 3
! flags: --std f2008
! expect: ok
! Each element of an array is a lock of its own.
program locks_array_of_locks
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guards(3, 2)[*]
  logical :: got
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  lock (guards(me, 1)[1])
  sync all
  lock (guards(right, 1)[1], acquired_lock=got)
  if (got) error stop 11
  lock (guards(right, 2)[1], acquired_lock=got)
  if (.not. got) error stop 12
  sync all
  unlock (guards(right, 2)[1])
  unlock (guards(me, 1)[1])
  sync all
  if (me == 1) print '(a)', 'ok'
end program locks_array_of_locks
