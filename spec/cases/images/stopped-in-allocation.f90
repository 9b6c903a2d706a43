! rules: images/stopped
! images: 2 3
! flags: --std f2008
! expect: ok
! DEALLOCATE of a coarray reports a stopped image through STAT=.
program images_stopped_in_allocation
  use, intrinsic :: iso_fortran_env, only: stat_stopped_image
  implicit none
  integer, allocatable :: a[:]
  integer :: me, n, status
  me = this_image()
  n = num_images()
  allocate (a[*])
  if (me == n) stop
  deallocate (a, stat=status)
  if (status /= stat_stopped_image) error stop 11
  if (me == 1) print '(a)', 'ok'
end program images_stopped_in_allocation
