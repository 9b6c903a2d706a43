! rules: critical/branch
! images: 3
! flags: --std f2008
! expect: ok
! Branches may stay inside the construct, or go to its END CRITICAL.
program critical_branches_inside
  implicit none
  integer :: total[*] = 0
  integer :: me, i
  me = this_image()
  sync all
  critical
    do i = 1, 9
      if (i == 2) cycle
      if (i == 4) exit
      total[1] = total[1] + i
    end do
    if (me == 2) go to 10
    total[1] = total[1] + 100
  10 end critical
  sync all
  if (total[1] /= 212) error stop 11
  if (me == 1) print '(a)', 'ok'
end program critical_branches_inside
