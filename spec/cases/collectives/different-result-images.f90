! rules: collectives/agreement
! images: 2
! flags: --std f2018
! expect: violation collective-mismatch
! Each image names itself for the result.
program collectives_different_result_images
  implicit none
  integer :: me, k
  me = this_image()
  k = me
  call co_sum(k, result_image=me) ! <-- here
end program collectives_different_result_images
