! rules: failure/synchronisation allocation/move-alloc
! images: 3
! flags: --std f2018
! expect: ok
! MOVE_ALLOC reports the failure, and moves on the active images.
program failure_move_alloc
  use, intrinsic :: iso_fortran_env, only: stat_failed_image
  implicit none
  integer, allocatable :: a[:], b[:]
  integer :: me, status
  me = this_image()
  allocate (a[*], source=me, stat=status)
  if (me == 3) fail image
  call move_alloc(a, b, stat=status)
  if (status /= stat_failed_image .or. allocated(a) .or. .not. allocated(b)) error stop 11
  if (b[3 - me] /= 3 - me) error stop 12
  sync all (stat=status)
  if (me == 1) print '(a)', 'ok'
end program failure_move_alloc
