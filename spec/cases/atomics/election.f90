! rules: atomics/compare-and-swap
! images: 2 6
! flags: --std f2018
! expect: ok
! Exactly one image wins, and all the others learn which.
program atomics_election
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: leader[*] = 0, old
  integer :: me, k
  me = this_image()
  sync all
  call atomic_cas(leader[1], old, 0, me)
  sync all
  if (leader[1] /= merge(me, old, old == 0)) error stop 11
  k = merge(1, 0, old == 0)
  call co_sum(k)
  if (k /= 1) error stop 12
  if (me == 1) print '(a)', 'ok'
end program atomics_election
