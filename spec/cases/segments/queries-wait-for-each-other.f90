! rules: segments/deadlock
! images: 2
! flags: --std tr
! expect: violation deadlock
! Both images query before they notify.
program segments_queries_wait_for_each_other
  implicit none
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  query (right) ! <-- here
  notify (right)
end program segments_queries_wait_for_each_other
