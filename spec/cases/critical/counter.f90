! rules: critical/exclusion critical/image-control
! images: 1 2 6
! flags: --std f2008
! expect: ok
! No update is lost.
program critical_counter
  implicit none
  integer :: total[*] = 0
  integer :: me, n, round
  me = this_image()
  n = num_images()
  sync all
  do round = 1, 10
    critical
      total[1] = total[1] + me
    end critical
  end do
  sync all
  if (total[1] /= 5 * n * (n + 1)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program critical_counter
