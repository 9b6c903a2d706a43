! rules: failure/fail-image failure/synchronisation
! images: 2 4
! flags: --std f2018
! expect: ok
! A failed image executes nothing more, even from inside a procedure, and the others end normally.
program failure_nothing_after_failing
  use, intrinsic :: iso_fortran_env, only: stat_failed_image
  implicit none
  integer :: me, n, status
  me = this_image()
  n = num_images()
  if (me == n) then
    call crash()
    error stop 10
  end if
  sync all (stat=status)
  if (status /= stat_failed_image .or. stat_failed_image <= 0) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine crash()
    fail image
  end subroutine crash
end program failure_nothing_after_failing
