! rules: locks/exclusion locks/variable locks/coarray
! images: 1 2 5
! flags: --std f2008
! expect: ok
! No update is lost, even when the holder pauses between its read and its write.
program locks_counter
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  integer :: total[*] = 0
  integer :: me, n, k, round
  me = this_image()
  n = num_images()
  sync all
  do round = 1, 10
    lock (guard[1])
    k = total[1]
    sync memory
    total[1] = k + 1
    unlock (guard[1])
  end do
  sync all
  if (total[1] /= 10 * n) error stop 11
  if (me == 1) print '(a)', 'ok'
end program locks_counter
