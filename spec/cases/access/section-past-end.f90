! rules: access/bounds
! images: 2
! flags: --std f2008
! expect: violation out-of-bounds
! A put runs one element past the end of the array.
program access_section_past_end
  implicit none
  integer :: a(4)[*]
  integer :: me, n
  me = this_image()
  n = num_images()
  if (me == 1) a(2:n + 3)[2] = 0 ! <-- here
end program access_section_past_end
