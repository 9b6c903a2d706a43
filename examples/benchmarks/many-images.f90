! A loop of sync all and co_sum, to see how much memory thousands of images take.
! The checksum is 1 if every sum is right.
! checksum: 1.000000000000000E+00
! tolerance: 1e-9
program many_images
  use, intrinsic :: iso_fortran_env, only: int64, real64
  implicit none
  integer :: round, total
  integer(int64) :: t0, t1, rate

  call system_clock(t0, rate)
  do round = 1, 100
    sync all
    total = round
    call co_sum(total)
    if (total /= round * num_images()) error stop 'co_sum gave a wrong total'
  end do
  call system_clock(t1)

  if (this_image() == 1) then
    print '(a, es24.15)', 'checksum ', 1.0_real64
    print '(a, f12.6)', 'seconds ', real(t1 - t0, real64) / real(rate, real64)
  end if
end program many_images
