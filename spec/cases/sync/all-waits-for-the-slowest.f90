! rules: sync/all
! images: 3 5
! flags: --std f2008
! expect: ok
! Each image in turn arrives late.
program sync_all_waits_for_the_slowest
  implicit none
  integer :: x[*]
  integer :: me, n, i, round
  me = this_image()
  n = num_images()
  do round = 1, n
    if (me == round) then
      do i = 1, 20
        sync memory
      end do
      x = round
    end if
    sync all
    if (x[round] /= round) error stop 11
  end do
  if (me == 1) print '(a)', 'ok'
end program sync_all_waits_for_the_slowest
