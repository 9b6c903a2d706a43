! rules: failure/atomic
! images: 2
! flags: --std f2018
! expect: violation failed-image
! An atomic subroutine without STAT goes to a failed image.
program failure_atomic_unguarded
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: x[*] = 0
  integer :: me, status
  me = this_image()
  if (me == 2) fail image
  sync all (stat=status)
  call atomic_add(x[2], 1) ! <-- here
end program failure_atomic_unguarded
