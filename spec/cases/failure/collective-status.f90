! rules: failure/collective
! images: 2 4
! flags: --std f2018
! expect: ok
! Every active image learns of the failure from a collective.
program failure_collective_status
  use, intrinsic :: iso_fortran_env, only: stat_failed_image
  implicit none
  integer :: me, n, k, status
  character(120) :: message
  me = this_image()
  n = num_images()
  if (me == n) fail image
  k = me
  message = ''
  call co_sum(k, stat=status, errmsg=message)
  if (status /= stat_failed_image .or. message == '') error stop 11
  sync all (stat=status)
  k = me
  call co_broadcast(k, 1, stat=status)
  if (status /= stat_failed_image) error stop 12
  sync all (stat=status)
  if (me == 1) print '(a)', 'ok'
end program failure_collective_status
