! rules: failure/synchronisation
! images: 3 5
! flags: --std f2018
! expect: ok
! SYNC ALL reports the failure each time, and orders the active images all the same.
program failure_survivors_still_synchronise
  use, intrinsic :: iso_fortran_env, only: stat_failed_image
  implicit none
  integer :: x[*]
  integer :: me, n, i, round, status
  character(120) :: message
  me = this_image()
  n = num_images()
  if (me == n) fail image
  do round = 1, 3
    x = round
    message = ''
    sync all (stat=status, errmsg=message)
    if (status /= stat_failed_image .or. message == '') error stop 11
    if (any([(x[i], i = 1, n - 1)] /= round)) error stop 12
    sync all (stat=status)
  end do
  if (me == 1) print '(a)', 'ok'
end program failure_survivors_still_synchronise
