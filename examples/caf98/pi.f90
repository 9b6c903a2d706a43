! Pi by the midpoint rule, in the language of 1998. Image 1 reads the number of intervals.
!   echo 100 | caf-ts run pi.f90 --std caf98
program midpoint_pi
  implicit none
  integer :: intervals[*], i
  double precision :: share[*], x

  if (this_image() == 1) then
    read *, intervals
    intervals[:] = intervals          ! a broadcast
  end if
  call sync_all(wait=1)               ! nobody has to wait for any image but the first

  share = 0
  do i = this_image(), intervals, num_images()
    x = (i - 0.5d0) / intervals
    share = share + 4 / (1 + x**2)
  end do
  call sync_all()

  if (this_image() == 1) print '(f17.15)', sum(share[:]) / intervals
end program midpoint_pi
