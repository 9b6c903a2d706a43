! rules: arguments/coindexed-limits
! images: 2
! flags: --std f2008
! expect: reject
! A pointer on another image goes to a pointer dummy.
program arguments_coindexed_to_pointer
  implicit none
  type :: window
    integer, pointer :: p
  end type window
  type(window) :: w[*]
  call work(w[1]%p) ! <-- here
contains
  subroutine work(x)
    integer, pointer :: x
  end subroutine work
end program arguments_coindexed_to_pointer
