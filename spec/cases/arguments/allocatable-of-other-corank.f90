! rules: arguments/allocatable
! images: 2
! flags: --std f2008
! expect: reject
! An allocatable coarray goes to an allocatable dummy that is no coarray.
program arguments_allocatable_of_other_corank
  implicit none
  integer, allocatable :: a(:)[:]
  call work(a) ! <-- here
contains
  subroutine work(x)
    integer, allocatable :: x(:)
  end subroutine work
end program arguments_allocatable_of_other_corank
