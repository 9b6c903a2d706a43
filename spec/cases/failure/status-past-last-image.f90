! rules: failure/image-status
! images: 2
! flags: --std f2018
! expect: violation invalid-image
! IMAGE_STATUS is asked about an image that does not exist.
program failure_status_past_last_image
  implicit none
  integer :: n
  n = num_images()
  print *, image_status(n + 1) ! <-- here
end program failure_status_past_last_image
