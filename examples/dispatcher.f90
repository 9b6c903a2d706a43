! Jobs of uneven length go to whichever image is free. Each job searches a range for the longest Collatz chain.
!   caf-ts run dispatcher.f90 -n 4
program dispatcher
  implicit none
  integer, parameter :: jobs = 8, job_size = 125
  integer :: handed_out[*] = 0   ! only those of image 1 are used
  integer :: best(jobs)[*]
  integer :: job, n, k

  do
    critical
      job = handed_out[1] + 1
      handed_out[1] = job
    end critical
    if (job > jobs) exit
    n = (job - 1) * job_size
    best(job)[1] = n + maxloc(steps([(n + k, k = 1, job_size)]), dim=1)
  end do
  sync all

  if (this_image() == 1) then
    n = best(maxloc(steps(best), dim=1))
    print '(i0, a, i0, a)', n, ' takes ', steps(n), ' steps'
  end if

contains

  elemental integer function steps(start)
    integer, intent(in) :: start
    integer :: n
    n = start
    steps = 0
    do while (n > 1)
      n = merge(n / 2, 3 * n + 1, mod(n, 2) == 0)
      steps = steps + 1
    end do
  end function steps
end program dispatcher
