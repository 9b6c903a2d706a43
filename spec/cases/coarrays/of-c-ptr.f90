! rules: coarrays/type
! images: 2
! flags: --std f2008
! expect: reject
! A coarray is of type C_PTR.
program coarrays_of_c_ptr
  use, intrinsic :: iso_c_binding, only: c_ptr
  implicit none
  type(c_ptr) :: x[*] ! <-- here
end program coarrays_of_c_ptr
