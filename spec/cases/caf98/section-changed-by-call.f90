! rules: caf98/section-argument
! images: 2
! flags: --std caf98
! expect: reject
! A subroutine cannot define a section of images.
program caf98_section_changed_by_call
  implicit none
  integer :: y[*]
  call clear(y[:]) ! <-- here
contains
  subroutine clear(values)
    integer, intent(out) :: values(:)
    values = 0
  end subroutine clear
end program caf98_section_changed_by_call
