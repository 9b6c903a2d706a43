! rules: critical/exit critical/branch
! images: 3
! flags: --std f2018
! expect: ok
! After an EXIT that names the construct, the next image enters.
program critical_exit_releases
  implicit none
  integer :: total[*] = 0
  integer :: me, i
  me = this_image()
  sync all
  update: critical
    total[1] = total[1] + 1
    do i = 1, 2
      if (me /= 2) exit update
    end do
    total[1] = total[1] + 10
  end critical update
  sync all
  if (total[1] /= 13) error stop 11
  if (me == 1) print '(a)', 'ok'
end program critical_exit_releases
