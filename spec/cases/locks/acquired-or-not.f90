! rules: locks/acquired
! images: 2 3
! flags: --std f2008
! expect: ok
! ACQUIRED_LOCK= is false while another image holds the lock, and a failed attempt leaves the holder in place.
program locks_acquired_or_not
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  logical :: got
  integer :: me, n, status
  me = this_image()
  n = num_images()
  if (me == 1) then
    lock (guard[n], acquired_lock=got)
    if (.not. got) error stop 11
  end if
  sync all
  if (me /= 1) then
    got = .true.
    lock (guard[n], acquired_lock=got, stat=status)
    if (got .or. status /= 0) error stop 12
  end if
  sync all
  if (me == 1) unlock (guard[n])
  sync all
  if (me == 1) print '(a)', 'ok'
end program locks_acquired_or_not
