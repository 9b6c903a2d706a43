! rules: segments/atomic-and-plain
! images: 2
! command: check
! expect: violation data-race
! One side uses an atomic subroutine, and the other an ordinary reference.
program segments_atomic_and_plain_read
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: flag[*] = 0, seen
  if (this_image() == 1) call atomic_define(flag[2], 1) ! <-- here
  if (this_image() == 2) seen = flag ! <-- here
end program segments_atomic_and_plain_read
