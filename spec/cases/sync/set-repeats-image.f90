! rules: sync/image-set
! images: 2
! flags: --std f2008
! expect: violation invalid-image
! On two images, the left and the right neighbour are the same.
program sync_set_repeats_image
  implicit none
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  sync images ([left, right]) ! <-- here
end program sync_set_repeats_image
