! rules: failure/synchronisation
! images: 3
! flags: --std f2018
! expect: ok
! Images that are waiting already are released by the failure.
program failure_fails_while_awaited
  use, intrinsic :: iso_fortran_env, only: event_type, stat_failed_image
  implicit none
  type(event_type) :: going[*]
  integer :: me, status
  me = this_image()
  if (me == 3) then
    event wait (going, until_count=2)
    fail image
  end if
  event post (going[3])
  sync all (stat=status)
  if (status /= stat_failed_image) error stop 11
  if (me == 1) print '(a)', 'ok'
end program failure_fails_while_awaited
