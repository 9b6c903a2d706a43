! rules: access/no-reallocation
! images: 2
! flags: --std f2008
! expect: violation out-of-bounds
! The value is longer than the coarray, which assignment cannot reallocate.
program access_assignment_reshapes_coarray
  implicit none
  integer, allocatable :: a(:)[:]
  integer :: n, i
  n = num_images()
  allocate (a(2)[*])
  a = [(i, i = 1, n + 1)] ! <-- here
end program access_assignment_reshapes_coarray
