! rules: access/pointer
! images: 2
! flags: --std f2008
! expect: reject
! A pointer component is associated on another image.
program access_set_remote_pointer
  implicit none
  type :: window
    integer, pointer :: p
  end type window
  type(window) :: w[*]
  integer, target :: x
  w[1]%p => x ! <-- here
end program access_set_remote_pointer
