! rules: cosubscripts/range
! images: 3
! flags: --std f2008
! expect: violation invalid-image
! Both cosubscripts are within their cobounds, but the grid has no fourth image.
program cosubscripts_incomplete_grid
  implicit none
  integer :: x[2, *]
  integer :: me, n
  me = this_image()
  n = num_images()
  if (me == 1) x[2, n - 1] = 1 ! <-- here
end program cosubscripts_incomplete_grid
