! rules: coarrays/extension
! images: 2
! flags: --std f2008
! expect: reject
! An extension adds a coarray component to a type that has none.
program coarrays_extension_adds_first
  implicit none
  type :: base
    integer :: a
  end type base
  type, extends(base) :: more ! <-- here
    integer, allocatable :: b[:] ! <-- here
  end type more
end program coarrays_extension_adds_first
