! rules: arguments/volatile
! images: 2
! flags: --std f2008
! expect: reject
! Only the dummy is volatile.
program arguments_volatile_on_dummy_only
  implicit none
  integer :: x[*]
  call work(x) ! <-- here
contains
  subroutine work(a)
    integer, volatile :: a[*]
  end subroutine work
end program arguments_volatile_on_dummy_only
