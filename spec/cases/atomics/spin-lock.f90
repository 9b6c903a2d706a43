! rules: atomics/compare-and-swap sync/memory
! images: 2 4
! flags: --std f2018
! expect: ok
! A logical atom and SYNC MEMORY make a lock.
program atomics_spin_lock
  use, intrinsic :: iso_fortran_env, only: atomic_logical_kind
  implicit none
  logical(atomic_logical_kind) :: held[*] = .false., old
  integer :: total[*] = 0
  integer :: me, n, round
  me = this_image()
  n = num_images()
  sync all
  do round = 1, 3
    old = .true.
    do while (old)
      call atomic_cas(held[1], old, .false._atomic_logical_kind, .true._atomic_logical_kind)
    end do
    sync memory
    total[1] = total[1] + 1
    sync memory
    call atomic_define(held[1], .false.)
  end do
  sync all
  if (total[1] /= 3 * n) error stop 11
  if (me == 1) print '(a)', 'ok'
end program atomics_spin_lock
