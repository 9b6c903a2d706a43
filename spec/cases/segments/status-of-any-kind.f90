! rules: segments/status-variable
! images: 2
! flags: --std f2008
! expect: ok
! A STAT= variable may have another kind than the default, and its neighbours in memory are left alone.
program segments_status_of_any_kind
  use, intrinsic :: iso_fortran_env, only: int16, int64
  implicit none
  integer(int16) :: short(3)
  integer(int64) :: long
  integer :: me
  me = this_image()
  short = -1
  long = -1
  sync all (stat=short(2))
  sync images (*, stat=long)
  if (any(short /= [-1, 0, -1]) .or. long /= 0) error stop 11
  if (me == 1) print '(a)', 'ok'
end program segments_status_of_any_kind
