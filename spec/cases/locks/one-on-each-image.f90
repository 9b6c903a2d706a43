! rules: locks/exclusion
! images: 3
! flags: --std f2008
! expect: ok
! The lock on each image is a lock of its own, and is the same lock with or without a selector.
program locks_one_on_each_image
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  lock (guard)
  sync all
  unlock (guard[me])
  sync all
  lock (guard[right])
  sync all
  unlock (guard[right])
  sync all
  if (me == 1) print '(a)', 'ok'
end program locks_one_on_each_image
