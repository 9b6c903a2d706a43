! rules: caf98/section-argument
! images: 2
! flags: --std caf98
! expect: reject
! An intrinsic subroutine cannot define a section of images.
program caf98_section_changed_by_intrinsic
  implicit none
  real :: y[*]
  call random_number(y[:]) ! <-- here
end program caf98_section_changed_by_intrinsic
