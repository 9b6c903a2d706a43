! rules: atomics/fetch
! images: 2 5
! flags: --std f2018
! expect: ok
! Each old value is given to exactly one image.
program atomics_fetch_add_tickets
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: next[*] = 0, mine(4)[*]
  integer :: me, n, i, k
  me = this_image()
  n = num_images()
  sync all
  do i = 1, 4
    call atomic_fetch_add(next[n], 1, mine(i))
  end do
  sync all
  do k = 0, 4 * n - 1
    if (count([(mine(:)[i], i = 1, n)] == k) /= 1) error stop 11
  end do
  sync all
  if (me == 1) print '(a)', 'ok'
end program atomics_fetch_add_tickets
