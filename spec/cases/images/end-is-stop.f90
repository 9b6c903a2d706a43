! rules: images/stop images/stopped
! images: 2 3
! flags: --std f2008
! expect: ok
! Reaching the end of the program stops an image as STOP does.
program images_end_is_stop
  use, intrinsic :: iso_fortran_env, only: stat_stopped_image
  implicit none
  integer :: me, status
  character(120) :: message
  me = this_image()
  if (me == 1) then
    message = ''
    sync all (stat=status, errmsg=message)
    if (status /= stat_stopped_image .or. message == '') error stop 11
    if (me == 1) print '(a)', 'ok'
  end if
end program images_end_is_stop
