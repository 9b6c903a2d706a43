! rules: arguments/contiguous
! images: 2
! flags: --std f2008
! expect: reject
! A row would have to be copied to fit an explicit-shape coarray dummy.
program arguments_row_to_explicit_shape
  implicit none
  integer :: m(2, 3)[*]
  call work(m(1, :)) ! <-- here
contains
  subroutine work(a)
    integer :: a(3)[*]
  end subroutine work
end program arguments_row_to_explicit_shape
