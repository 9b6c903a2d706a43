! rules: locks/definition
! images: 2
! flags: --std f2008
! expect: ok
! A lock that has just been allocated is unlocked, whatever the memory held before.
program locks_allocated_unlocked
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type), allocatable :: guards(:)[:]
  integer, allocatable :: filler(:)[:]
  logical :: got
  integer :: me, n, right, i
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  allocate (filler(16)[*])
  filler = 1
  deallocate (filler)
  allocate (guards(4)[*])
  do i = 1, 4
    lock (guards(i)[right], acquired_lock=got)
    if (.not. got) error stop 11
    unlock (guards(i)[right])
  end do
  deallocate (guards)
  if (me == 1) print '(a)', 'ok'
end program locks_allocated_unlocked
