! Cosubscripts run through the images as subscripts run through an array. The last column of images may be short.
!   caf-ts run cosubscripts.f90 -n 15
program cosubscripts
  implicit none
  real :: a[0:3, 3:*], b[10, *]

  if (this_image() == 7) then
    print '(a, 2i3)', 'image 7 in a[0:3, 3:*]:    ', this_image(a)
    print '(a, 2i3)', 'upper cobounds of b[10, *]:', ucobound(b)
    print '(a, 2i3)', 'images of b[5, 2], b[6, 2]:', image_index(b, [5, 2]), image_index(b, [6, 2])
  end if
end program cosubscripts
