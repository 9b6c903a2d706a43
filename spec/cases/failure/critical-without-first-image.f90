! rules: failure/fail-image critical/exclusion
! images: 3
! flags: --std f2018
! expect: ok
! A CRITICAL construct does not depend on any one image.
program failure_critical_without_first_image
  implicit none
  integer :: total[*] = 0
  integer :: me, status
  me = this_image()
  if (me == 1) fail image
  sync all (stat=status)
  critical
    total[2] = total[2] + me
  end critical
  sync all (stat=status)
  if (total[2] /= 5) error stop 11
  if (me == 2) print '(a)', 'ok'
end program failure_critical_without_first_image
