! rules: atomics/update
! images: 3
! flags: --std f2018
! expect: ok
! Each image changes a bit of its own and one that all share.
program atomics_and_or_xor
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: cleared[*] = 63, set[*] = 33, flipped[*] = 34
  integer :: me
  me = this_image()
  sync all
  call atomic_and(cleared[1], not(2**me + 1))
  call atomic_or(set[1], 2**me + 1)
  call atomic_xor(flipped[1], 2**me + 1)
  sync all
  if (cleared[1] /= 48 .or. set[1] /= 47 .or. flipped[1] /= 45) error stop 11
  if (me == 1) print '(a)', 'ok'
end program atomics_and_or_xor
