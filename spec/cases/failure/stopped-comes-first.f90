! rules: failure/precedence
! images: 3
! flags: --std f2018
! expect: ok
! One image has failed and another has stopped.
program failure_stopped_comes_first
  use, intrinsic :: iso_fortran_env, only: stat_stopped_image
  implicit none
  integer :: me, k, status
  me = this_image()
  if (me == 2) fail image
  if (me == 3) stop
  do while (image_status(2) == 0 .or. image_status(3) == 0)
  end do
  sync all (stat=status)
  if (status /= stat_stopped_image) error stop 11
  sync images ([2, 3], stat=status)
  if (status /= stat_stopped_image) error stop 12
  k = 1
  call co_sum(k, stat=status)
  if (status /= stat_stopped_image) error stop 13
  if (me == 1) print '(a)', 'ok'
end program failure_stopped_comes_first
