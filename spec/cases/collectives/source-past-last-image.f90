! rules: collectives/image
! images: 2
! flags: --std f2018
! expect: violation invalid-image
! SOURCE_IMAGE names no image.
program collectives_source_past_last_image
  implicit none
  integer :: me, n, k
  me = this_image()
  n = num_images()
  k = me
  call co_broadcast(k, n + 1) ! <-- here
end program collectives_source_past_last_image
