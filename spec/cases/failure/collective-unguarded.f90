! rules: failure/collective
! images: 3
! flags: --std f2018
! expect: violation failed-image
! A collective without STAT meets a failed image.
program failure_collective_unguarded
  implicit none
  integer :: me, n, k
  me = this_image()
  n = num_images()
  if (me == n) fail image
  k = me
  call co_sum(k) ! <-- here
end program failure_collective_unguarded
