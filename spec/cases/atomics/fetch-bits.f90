! rules: atomics/fetch
! images: 1 2
! flags: --std f2018
! expect: ok
! OLD is the value before the step.
program atomics_fetch_bits
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: bits[*] = 12, old(3)
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  sync all
  call atomic_fetch_and(bits[right], 10, old(1))
  call atomic_fetch_or(bits[right], 11, old(2))
  call atomic_fetch_xor(bits[right], 6, old(3))
  sync all
  if (any(old /= [12, 8, 11]) .or. bits /= 13) error stop 11
  if (me == 1) print '(a)', 'ok'
end program atomics_fetch_bits
