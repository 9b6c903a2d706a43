! rules: access/allocated access/no-reallocation
! images: 2
! flags: --std f2008
! expect: violation not-allocated
! Assignment is relied on to allocate a coarray.
program access_assignment_allocates_coarray
  implicit none
  integer, allocatable :: a(:)[:]
  a = [1, 2] ! <-- here
end program access_assignment_allocates_coarray
