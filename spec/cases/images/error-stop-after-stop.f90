! rules: images/error-stop
! images: 2
! flags: --std f2008
! expect: exit 4
! ERROR STOP decides the outcome even when another image has stopped normally before it.
program images_error_stop_after_stop
  implicit none
  integer :: me, status
  me = this_image()
  if (me == 1) stop
  sync all (stat=status)
  error stop 4
end program images_error_stop_after_stop
