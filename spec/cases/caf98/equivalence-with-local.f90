! rules: caf98/storage
! images: 2
! flags: --std caf98
! expect: reject
! A coarray cannot share storage with a variable that is none.
program caf98_equivalence_with_local
  implicit none
  integer :: x[*], y
  equivalence (x, y) ! <-- here
end program caf98_equivalence_with_local
