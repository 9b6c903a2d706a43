! rules: collectives/image
! images: 2
! flags: --std f2018
! expect: violation invalid-image
! Images count from one.
program collectives_result_image_zero
  implicit none
  integer :: me, n, k
  me = this_image()
  n = num_images()
  k = me
  call co_sum(k, result_image=n - 2) ! <-- here
end program collectives_result_image_zero
