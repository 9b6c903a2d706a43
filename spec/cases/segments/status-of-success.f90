! rules: segments/status segments/status-variable
! images: 1 3
! flags: --std f2008
! expect: ok
! Every statement that succeeds sets STAT= to zero and leaves ERRMSG= alone.
program segments_status_of_success
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  integer, allocatable :: x[:]
  integer :: codes(7)
  integer :: me
  character(120) :: message
  me = this_image()
  codes = -1
  message = 'untouched'
  sync all (stat=codes(1), errmsg=message)
  sync images (*, errmsg=message, stat=codes(2))
  sync memory (stat=codes(3), errmsg=message)
  lock (guard, stat=codes(4), errmsg=message)
  unlock (guard, stat=codes(5), errmsg=message)
  allocate (x[*], stat=codes(6), errmsg=message)
  deallocate (x, stat=codes(7), errmsg=message)
  if (any(codes /= 0) .or. message /= 'untouched') error stop 11
  if (me == 1) print '(a)', 'ok'
end program segments_status_of_success
