! rules: atomics/compare-and-swap
! images: 1 2
! flags: --std f2018
! expect: ok
! A comparison that fails changes nothing, and still gives the old value.
program atomics_swap_only_if_equal
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: x[*] = 5, old(3)
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  sync all
  call atomic_cas(x[right], old(1), 4, 8)
  call atomic_cas(x[right], old(2), 5, 9)
  call atomic_cas(x[right], old(3), 5, 7)
  sync all
  if (any(old /= [5, 5, 9]) .or. x /= 9) error stop 11
  if (me == 1) print '(a)', 'ok'
end program atomics_swap_only_if_equal
