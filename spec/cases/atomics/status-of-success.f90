! rules: atomics/update atomics/fetch atomics/compare-and-swap
! images: 2
! flags: --std f2018
! expect: ok
! STAT is zero after each subroutine.
program atomics_status_of_success
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: x[*], old
  integer :: codes(5)
  integer :: me, n, right, k
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  codes = -1
  call atomic_define(x[right], 1, codes(1))
  call atomic_add(x[right], 1, stat=codes(2))
  call atomic_fetch_or(x[right], 1, old, codes(3))
  call atomic_cas(x[right], old, 3, 4, codes(4))
  call atomic_ref(k, x[right], codes(5))
  if (any(codes /= 0)) error stop 11
  sync all
  if (me == 1) print '(a)', 'ok'
end program atomics_status_of_success
