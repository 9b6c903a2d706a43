! rules: critical/image-control
! images: 2
! flags: --std f2008
! expect: reject
! The construct holds a LOCK.
program critical_holds_lock
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  critical
    lock (guard) ! <-- here
  end critical
end program critical_holds_lock
