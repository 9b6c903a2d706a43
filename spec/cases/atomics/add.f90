! rules: atomics/update
! images: 1 2 6
! flags: --std f2018
! expect: ok
! No addition is lost.
program atomics_add
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: total[*] = 0
  integer :: me, n, i, k
  me = this_image()
  n = num_images()
  sync all
  do i = 1, 50
    call atomic_add(total[1], 3)
    call atomic_add(total[1], -1)
  end do
  sync all
  call atomic_ref(k, total[1])
  if (k /= 100 * n) error stop 11
  if (me == 1) print '(a)', 'ok'
end program atomics_add
