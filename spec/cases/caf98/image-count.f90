! rules: caf98/image-count
! images: 1 2 3 7 8 13
! flags: --std caf98
! expect: ok
! The two split the number of images, and may give the size of an array.
program caf98_image_count
  implicit none
  if (2**log2_images() + rem_images() /= num_images()) error stop 11
  if (rem_images() < 0 .or. rem_images() >= 2**log2_images()) error stop 12
  call with_levels()
  if (this_image() == 1) print '(a)', 'ok'
contains
  subroutine with_levels()
    integer :: levels(0:log2_images())
    if (2**size(levels) <= num_images() .or. 2**size(levels) > 2 * num_images()) error stop 13
  end subroutine with_levels
end program caf98_image_count
