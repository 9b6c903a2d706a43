! rules: locks/coarray locks/exclusion
! images: 3
! flags: --std f2008
! expect: ok
! A lock may be a component of a coarray, next to the data that it guards.
program locks_component
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type :: account
    integer :: balance = 0
    type(lock_type) :: guard
  end type account
  type(account) :: bank[*]
  integer :: me, n, i
  me = this_image()
  n = num_images()
  sync all
  do i = 1, n
    lock (bank[i]%guard)
    bank[i]%balance = bank[i]%balance + me
    unlock (bank[i]%guard)
  end do
  sync all
  if (bank%balance /= 6) error stop 11
  if (me == 1) print '(a)', 'ok'
end program locks_component
