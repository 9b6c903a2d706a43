! rules: cosubscripts/range
! images: 1 3
! flags: --std f2008
! expect: violation invalid-image
! A cosubscript is one more than the number of images.
program cosubscripts_past_last_image
  implicit none
  integer :: x[*]
  integer :: me, n
  me = this_image()
  n = num_images()
  if (me == n) x[n + 1] = 1 ! <-- here
end program cosubscripts_past_last_image
