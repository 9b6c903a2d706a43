! rules: atomics/define-ref
! images: 2 4
! flags: --std f2008
! expect: ok
! Each image spins until its neighbour's write arrives.
program atomics_token_ring
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: token[*] = 0
  integer :: me, n, left, k
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  sync all
  if (me == n) call atomic_define(token[left], 1)
  k = 0
  do while (k == 0)
    call atomic_ref(k, token)
  end do
  if (me /= n) call atomic_define(token[left], k + 1)
  if (k /= modulo(n - me - 1, n) + 1) error stop 11
  sync all
  if (me == 1) print '(a)', 'ok'
end program atomics_token_ring
