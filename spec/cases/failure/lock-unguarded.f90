! rules: failure/lock
! images: 2
! flags: --std f2018
! expect: violation failed-image
! LOCK without STAT= goes to a failed image.
program failure_lock_unguarded
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  integer :: me, status
  me = this_image()
  if (me == 2) fail image
  sync all (stat=status)
  lock (guard[2]) ! <-- here
end program failure_lock_unguarded
