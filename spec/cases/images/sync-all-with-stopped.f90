! rules: images/stopped
! images: 2 3
! flags: --std f2008
! expect: violation stopped-image
! SYNC ALL without STAT= meets an image that has stopped.
program images_sync_all_with_stopped
  implicit none
  integer :: me, n
  me = this_image()
  n = num_images()
  if (me == n) stop
  sync all ! <-- here
end program images_sync_all_with_stopped
