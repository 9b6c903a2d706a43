! rules: failure/synchronisation allocation/move-alloc
! images: 3
! flags: --std f2018
! expect: ok
! With a failed image, DEALLOCATE frees all its coarrays and MOVE_ALLOC moves, before they give STAT_FAILED_IMAGE.
program failure_deallocate_several
  use, intrinsic :: iso_fortran_env, only: stat_failed_image
  implicit none
  integer, allocatable :: a[:], b[:], from[:], to[:]
  integer :: me, status
  me = this_image()
  allocate (a[*], b[*], from[*], to[*], source=me)
  from = -me
  sync all (stat=status)
  if (me == 2) fail image
  deallocate (a, b, stat=status)
  if (status /= stat_failed_image .or. allocated(a) .or. allocated(b)) error stop 11
  call move_alloc(from, to, stat=status)
  if (status /= stat_failed_image .or. allocated(from)) error stop 12
  if (to[4 - me] /= me - 4) error stop 13
  sync all (stat=status)
  if (me == 1) print '(a)', 'ok'
end program failure_deallocate_several
