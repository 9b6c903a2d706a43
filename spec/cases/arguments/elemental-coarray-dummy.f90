! rules: arguments/elemental
! images: 2
! flags: --std f2008
! expect: reject
! An elemental subroutine has a coarray dummy.
program arguments_elemental_coarray_dummy
  implicit none
contains
  elemental subroutine work(x) ! <-- here
    integer, intent(in) :: x[*] ! <-- here
  end subroutine work
end program arguments_elemental_coarray_dummy
