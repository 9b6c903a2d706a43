! Pi from the share of random darts that land in a quarter circle. Each image has a stream of its own.
!   caf-ts run monte-carlo.f90 -n 16
program monte_carlo
  implicit none
  integer, parameter :: darts = 20000
  real :: x(darts), y(darts), share
  integer :: hits

  call random_init(repeatable=.true., image_distinct=.true.)
  call random_number(x)
  call random_number(y)
  hits = count(x**2 + y**2 < 1)
  call co_sum(hits, result_image=1)

  if (this_image() == 1) then
    share = real(hits) / darts / num_images()
    print '(a, f7.4, a, f7.4)', 'pi is', 4 * share, ' +/-', 4 * sqrt(share * (1 - share) / darts / num_images())
  end if
end program monte_carlo
