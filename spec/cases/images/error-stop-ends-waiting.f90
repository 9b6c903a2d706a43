! rules: images/error-stop
! images: 2 4
! flags: --std f2008
! expect: exit 3
! ERROR STOP ends the images that wait in SYNC ALL, with its own code.
program images_error_stop_ends_waiting
  implicit none
  integer :: me, n
  me = this_image()
  n = num_images()
  if (me == n) error stop 3
  sync all
end program images_error_stop_ends_waiting
