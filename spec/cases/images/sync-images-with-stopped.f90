! rules: images/stopped
! images: 2
! flags: --std f2008
! expect: violation stopped-image
! SYNC IMAGES without STAT= names an image that has stopped.
program images_sync_images_with_stopped
  implicit none
  integer :: me
  me = this_image()
  if (me == 1) stop
  sync images (1) ! <-- here
end program images_sync_images_with_stopped
