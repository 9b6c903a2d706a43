! rules: locks/other-holder
! images: 2
! flags: --std f2008
! expect: violation lock-misuse
! An image unlocks a lock that another holds.
program locks_unlock_for_another
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  integer :: me
  me = this_image()
  if (me == 1) lock (guard)
  sync all
  if (me == 2) unlock (guard[1]) ! <-- here
  sync all
end program locks_unlock_for_another
