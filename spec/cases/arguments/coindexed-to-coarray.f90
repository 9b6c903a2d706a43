! rules: arguments/coarray
! images: 2
! flags: --std f2008
! expect: reject
! A coindexed object is not a coarray.
program arguments_coindexed_to_coarray
  implicit none
  integer :: x[*]
  call work(x[1]) ! <-- here
contains
  subroutine work(a)
    integer :: a[*]
  end subroutine work
end program arguments_coindexed_to_coarray
