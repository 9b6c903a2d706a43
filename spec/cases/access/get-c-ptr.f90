! rules: access/type
! images: 2
! flags: --std f2008
! expect: reject
! A C pointer is read from another image.
program access_get_c_ptr
  use, intrinsic :: iso_c_binding, only: c_ptr
  implicit none
  type :: box
    type(c_ptr) :: handle
  end type box
  type(box) :: b[*]
  type(c_ptr) :: mine
  mine = b[1]%handle ! <-- here
end program access_get_c_ptr
