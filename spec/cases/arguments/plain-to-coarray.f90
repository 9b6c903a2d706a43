! rules: arguments/coarray
! images: 2
! flags: --std f2008
! expect: reject
! An ordinary variable is passed to a coarray dummy.
program arguments_plain_to_coarray
  implicit none
  integer :: x
  call work(x) ! <-- here
contains
  subroutine work(a)
    integer :: a[*]
  end subroutine work
end program arguments_plain_to_coarray
