! rules: access/polymorphic
! images: 2
! flags: --std f2008
! expect: reject
! A polymorphic coarray is assigned to.
program access_assign_polymorphic_coarray
  implicit none
  type :: shape
    integer :: sides
  end type shape
  class(shape), allocatable :: s[:]
  allocate (s[*])
  s = shape(3) ! <-- here
end program access_assign_polymorphic_coarray
