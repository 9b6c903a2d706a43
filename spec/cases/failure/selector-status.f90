! rules: failure/selector
! images: 3
! flags: --std f2018
! expect: ok
! STAT= tells a failed image from an active one, in a get and in a put.
program failure_selector_status
  use, intrinsic :: iso_fortran_env, only: stat_failed_image
  implicit none
  integer :: x(2)[*], got(2), codes(4)
  integer :: me, status
  me = this_image()
  x = me
  if (me == 2) fail image
  sync all (stat=status)
  if (me == 1) then
    codes = -1
    got = x(:)[2, stat=codes(1)]
    x(1)[2, stat=codes(2)] = 0
    got = x(:)[3, stat=codes(3)]
    x(1)[3, stat=codes(4)] = 0
    if (any(codes /= [stat_failed_image, stat_failed_image, 0, 0]) .or. any(got /= 3)) error stop 11
  end if
  sync all (stat=status)
  if (me == 1) print '(a)', 'ok'
end program failure_selector_status
