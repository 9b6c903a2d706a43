! rules: sync/all
! images: 1 2 7
! flags: --std f2008
! expect: ok
! After SYNC ALL each image sees what every other one did before it, round after round.
program sync_all_waits_for_everyone
  implicit none
  integer :: x[*]
  integer :: me, n, i, round
  me = this_image()
  n = num_images()
  do round = 1, 5
    x = 100 * round + me
    sync all
    do i = 1, n
      if (x[i] /= 100 * round + i) error stop 11
    end do
    sync all
  end do
  if (me == 1) print '(a)', 'ok'
end program sync_all_waits_for_everyone
