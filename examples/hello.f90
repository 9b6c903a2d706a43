! Each image leaves a number in a coarray, and the first image reads them all.
program hello
  implicit none
  integer :: square[*], image

  square = this_image()**2
  sync all
  if (this_image() == 1) then
    do image = 1, num_images()
      print '(a, i0, a, i0)', 'Hello from image ', image, ', which holds ', square[image]
    end do
  end if
end program hello
