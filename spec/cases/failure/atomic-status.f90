! rules: failure/atomic
! images: 2
! flags: --std f2018
! expect: ok
! Each kind of atomic subroutine reports an atom on a failed image.
program failure_atomic_status
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind, stat_failed_image
  implicit none
  integer(atomic_int_kind) :: x[*] = 0, old
  integer :: codes(5)
  integer :: me, k, status
  me = this_image()
  if (me == 2) fail image
  sync all (stat=status)
  call atomic_define(x[2], 1, codes(1))
  call atomic_ref(k, x[2], codes(2))
  call atomic_or(x[2], 1, codes(3))
  call atomic_fetch_add(x[2], 1, old, codes(4))
  call atomic_cas(x[2], old, 0, 1, codes(5))
  if (any(codes /= stat_failed_image)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program failure_atomic_status
