! rules: sync/image-set
! images: 2 3
! flags: --std f2008
! expect: violation invalid-image
! An image set names one image too many.
program sync_set_past_last_image
  implicit none
  integer :: me, n
  me = this_image()
  n = num_images()
  if (me == 1) sync images (n + 1) ! <-- here
end program sync_set_past_last_image
