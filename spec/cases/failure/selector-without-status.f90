! rules: failure/selector
! images: 2
! flags: --std f2018
! expect: ok
! Execution goes on after an access to a failed image, even without STAT=.
program failure_selector_without_status
  implicit none
  integer :: x[*]
  integer :: me, k, status
  me = this_image()
  x = me
  if (me == 2) fail image
  sync all (stat=status)
  x[2] = 7
  k = x[2]
  if (x /= 1) error stop 11
  if (me == 1) print '(a)', 'ok'
end program failure_selector_without_status
