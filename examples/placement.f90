! One message for each pair of neighbours on an 8 x 12 x 8 grid of images. How many leave a node of 24 images?
!   caf-ts run placement.f90 -n 768 --stats --images-per-node 24
!   caf-ts run placement.f90 -n 768 --stats --brick 4x3x2
program placement
  implicit none
  integer :: behind(3)[8, 12, *] = 0   ! the neighbour before this image on each axis
  integer :: next(3), axis, pairs

  do axis = 1, 3
    next = this_image(behind)
    next(axis) = next(axis) + 1
    if (image_index(behind, next) /= 0) behind(axis)[next(1), next(2), next(3)] = this_image()
  end do
  sync all

  pairs = count(behind /= 0)
  call co_sum(pairs)
  if (this_image() == 1) print '(i0, a)', pairs, ' pairs of neighbours'
end program placement
