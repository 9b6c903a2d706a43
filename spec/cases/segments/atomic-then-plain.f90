! rules: segments/atomic-and-plain
! images: 2 3
! command: check
! expect: ok
! An atom is an ordinary variable again once the images have synchronised.
program segments_atomic_then_plain
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: flag[*]
  flag = 0
  sync all
  call atomic_define(flag[1], 7)
  sync all
  if (flag[1] /= 7) error stop 11
  if (this_image() == 1) print '(a)', 'ok'
end program segments_atomic_then_plain
