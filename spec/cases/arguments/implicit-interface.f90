! rules: arguments/explicit-interface
! images: 2
! flags: --std f2008
! expect: reject
! An external procedure with a coarray dummy is called without an interface.
subroutine work(a)
  implicit none
  integer :: a[*]
  a = 0
end subroutine work

program arguments_implicit_interface
  implicit none
  integer :: x[*]
  call work(x) ! <-- here
end program arguments_implicit_interface
