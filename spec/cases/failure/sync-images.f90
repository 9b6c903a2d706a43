! rules: failure/synchronisation
! images: 3
! flags: --std f2018
! expect: ok
! Only a set that holds the failed image reports it, and its active members are still waited for.
program failure_sync_images
  use, intrinsic :: iso_fortran_env, only: stat_failed_image
  implicit none
  integer :: x[*]
  integer :: me, status
  me = this_image()
  if (me == 2) fail image
  x = me
  sync images (*, stat=status)
  if (status /= stat_failed_image .or. x[4 - me] /= 4 - me) error stop 11
  sync images (4 - me, stat=status)
  if (status /= 0) error stop 12
  if (me == 1) print '(a)', 'ok'
end program failure_sync_images
