! rules: notify/wait
! images: 2
! flags: --std f2023
! expect: ok
! A wait leaves what is above its threshold and no more, and a threshold below one counts as one.
program notify_threshold_is_subtracted
  use, intrinsic :: iso_fortran_env, only: notify_type
  implicit none
  type(notify_type) :: arrived[*]
  integer :: slots(4)[*]
  integer :: me, i, status
  me = this_image()
  if (me == 2) then
    do i = 1, 3
      slots(i)[1, notify=arrived] = i
    end do
    sync images (1)
    sync images (1)
    slots(4)[1, notify=arrived] = 4
  else
    sync images (2)
    notify wait (arrived, until_count=2)
    notify wait (arrived, until_count=0)
    sync images (2)
    status = -1
    notify wait (arrived, stat=status)
    if (any(slots /= [1, 2, 3, 4]) .or. status /= 0) error stop 11
  end if
  sync all
  if (me == 1) print '(a)', 'ok'
end program notify_threshold_is_subtracted
