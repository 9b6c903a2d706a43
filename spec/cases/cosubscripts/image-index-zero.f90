! rules: cosubscripts/image-index cosubscripts/range
! images: 5
! flags: --std f2008
! expect: ok
! IMAGE_INDEX is zero outside the cobounds, and past the last image of an incomplete grid.
program cosubscripts_image_index_zero
  implicit none
  integer :: x[2, *]
  integer :: me
  me = this_image()
  if (image_index(x, [1, 3]) /= 5 .or. image_index(x, [2, 3]) /= 0) error stop 11
  if (image_index(x, [3, 1]) /= 0 .or. image_index(x, [0, 2]) /= 0 .or. image_index(x, [1, 0]) /= 0) error stop 12
  x = me
  sync all
  if (x[1, 3] /= 5) error stop 13
  if (me == 1) print '(a)', 'ok'
end program cosubscripts_image_index_zero
