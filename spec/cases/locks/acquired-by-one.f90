! rules: locks/acquired
! images: 4
! flags: --std f2008
! expect: ok
! Of several images that try at once, exactly one gets the lock.
program locks_acquired_by_one
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  logical :: got[*]
  integer :: me, n, i
  me = this_image()
  n = num_images()
  lock (guard[1], acquired_lock=got)
  sync all
  if (count([(got[i], i = 1, n)]) /= 1) error stop 11
  if (got) unlock (guard[1])
  sync all
  if (me == 1) print '(a)', 'ok'
end program locks_acquired_by_one
