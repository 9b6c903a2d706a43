! rules: cosubscripts/range
! images: 4
! flags: --std f2008
! expect: violation invalid-image
! The first cosubscript passes its upper cobound, although the arithmetic would give image 3.
program cosubscripts_outside_cobounds
  implicit none
  integer :: x[2, *]
  integer :: me, n
  me = this_image()
  n = num_images()
  if (me == 1) x[n - 1, 1] = 1 ! <-- here
end program cosubscripts_outside_cobounds
