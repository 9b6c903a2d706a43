! rules: locks/definition locks/exclusion
! images: 3
! flags: --std f2008
! expect: ok
! A lock is taken in one procedure and released in its caller.
program locks_argument
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  integer :: total[*] = 0
  integer :: me
  me = this_image()
  sync all
  call take(guard)
  total[1] = total[1] + me
  unlock (guard[1])
  sync all
  if (total[1] /= 6) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine take(it)
    type(lock_type), intent(inout) :: it[*]
    lock (it[1])
  end subroutine take
end program locks_argument
