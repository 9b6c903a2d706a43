! rules: images/stopped
! images: 2 3
! flags: --std f2018
! expect: ok
! A collective reports a stopped image through STAT.
program images_stopped_in_collective
  use, intrinsic :: iso_fortran_env, only: stat_stopped_image
  implicit none
  integer :: me, n, k, status
  character(120) :: message
  me = this_image()
  n = num_images()
  if (me == n) stop
  k = me
  message = ''
  call co_sum(k, stat=status, errmsg=message)
  if (status /= stat_stopped_image .or. message == '') error stop 11
  if (me == 1) print '(a)', 'ok'
end program images_stopped_in_collective
