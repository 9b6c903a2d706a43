! Every image sells two tickets, and image 1 keeps the count.
program tickets
  implicit none
  integer :: sold[*] = 0

  sold[1] = sold[1] + 2
  sync all
  if (this_image() == 1) print '(i0, a)', sold, ' sold'
end program tickets
