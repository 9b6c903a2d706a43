! rules: allocation/status
! images: 1 2
! flags: --std f2008
! expect: ok
! STAT= takes a second ALLOCATE and a second DEALLOCATE, and the coarray is unharmed.
program allocation_status_taken
  use, intrinsic :: iso_fortran_env, only: stat_stopped_image
  implicit none
  integer, allocatable :: a[:]
  integer :: me, status
  me = this_image()
  allocate (a[*], stat=status)
  a = me
  if (status /= 0) error stop 11
  allocate (a[*], stat=status)
  if (status <= 0 .or. status == stat_stopped_image .or. a /= me) error stop 12
  deallocate (a, stat=status)
  if (status /= 0) error stop 13
  deallocate (a, stat=status)
  if (status <= 0 .or. status == stat_stopped_image) error stop 14
  if (me == 1) print '(a)', 'ok'
end program allocation_status_taken
