! rules: failure/selector images/stop
! images: 2
! flags: --std f2018
! expect: ok
! A stopped image has not failed, so STAT= is zero.
program failure_selector_of_stopped
  implicit none
  integer :: x[*]
  integer :: me, k, status
  me = this_image()
  x = me
  sync all
  if (me == 2) stop
  sync all (stat=status)
  k = x[2, stat=status]
  if (status /= 0 .or. k /= 2) error stop 11
  if (me == 1) print '(a)', 'ok'
end program failure_selector_of_stopped
