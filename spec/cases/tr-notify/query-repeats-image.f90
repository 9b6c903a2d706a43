! rules: sync/image-set
! images: 2
! flags: --std tr
! expect: violation invalid-image
! QUERY names an image twice.
program tr_notify_query_repeats_image
  implicit none
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  notify (right)
  query ([left, right]) ! <-- here
end program tr_notify_query_repeats_image
