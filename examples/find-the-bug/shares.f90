! Image 1 prints what share of the total the last image has.
program shares
  implicit none
  integer :: amount[*], total

  amount = 10 * this_image()
  total = amount
  call co_sum(total)
  if (this_image() == 1) print '(i0, a)', 100 * amount[num_images()] / total, '%'
end program shares
