! rules: cosubscripts/range
! images: 2
! flags: --std f2008
! expect: violation invalid-image
! The first image reads from its left neighbour, which does not exist.
program cosubscripts_image_zero
  implicit none
  integer :: x[*] = 1
  integer :: me
  me = this_image()
  print *, x[me - 1] ! <-- here
end program cosubscripts_image_zero
