! rules: failure/synchronisation
! images: 3
! flags: --std f2018
! expect: ok
! ALLOCATE and DEALLOCATE report the failure, and take effect on the active images.
program failure_allocation
  use, intrinsic :: iso_fortran_env, only: stat_failed_image
  implicit none
  integer, allocatable :: x[:]
  integer :: me, status
  me = this_image()
  if (me == 3) fail image
  allocate (x[*], stat=status)
  if (status /= stat_failed_image .or. .not. allocated(x)) error stop 11
  x = me
  sync images (3 - me)
  if (x[3 - me] /= 3 - me) error stop 12
  deallocate (x, stat=status)
  if (status /= stat_failed_image .or. allocated(x)) error stop 13
  if (me == 1) print '(a)', 'ok'
end program failure_allocation
