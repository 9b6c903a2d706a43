! rules: cosubscripts/range caf98/section
! images: 3
! flags: --std caf98
! expect: violation invalid-image
! A section reaches beyond the last image.
program caf98_section_past_last_image
  implicit none
  integer :: y[*] = 0
  if (this_image() == 1) print *, sum(y[2:4]) ! <-- here
end program caf98_section_past_last_image
