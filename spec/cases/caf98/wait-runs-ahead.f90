! rules: caf98/wait
! images: 3
! flags: --std caf98
! expect: ok
! An image that waits for nobody runs ahead, and a later wait is for the corresponding call and not an earlier one.
program caf98_wait_runs_ahead
  implicit none
  integer :: x[*], nobody(0), k
  ! Image 2 makes its first call only after image 1 has made three.
  if (this_image() == 2) sync images (1)
  do k = 1, 3
    call sync_all(nobody)
  end do
  if (this_image() == 1) sync images (2)
  x = 10 * this_image()
  call sync_all(2)
  if (x[2] /= 20) error stop 11
  if (this_image() /= 2) call sync_team([1, 3], wait=3)
  if (this_image() == 1) then
    if (x[3] /= 30) error stop 12
  end if
  if (this_image() == 1) print '(a)', 'ok'
end program caf98_wait_runs_ahead
