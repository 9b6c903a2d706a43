! rules: locks/acquired locks/exclusion
! images: 2 4
! flags: --std f2008
! expect: ok
! An image that keeps trying gets the lock in the end.
program locks_acquired_in_a_loop
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  integer :: total[*] = 0
  logical :: got
  integer :: me, n
  me = this_image()
  n = num_images()
  got = me == n
  if (got) lock (guard[1])
  sync all
  do while (.not. got)
    lock (guard[1], acquired_lock=got)
  end do
  total[1] = total[1] + 1
  unlock (guard[1])
  sync all
  if (total[1] /= n) error stop 11
  if (me == 1) print '(a)', 'ok'
end program locks_acquired_in_a_loop
