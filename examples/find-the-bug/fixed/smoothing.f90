! Each image replaces its value with the mean of its two neighbours', three times over.
program smoothing
  implicit none
  real :: level[*], mean
  integer :: left, right, step

  left = modulo(this_image() - 2, num_images()) + 1
  right = modulo(this_image(), num_images()) + 1
  level = 8 * this_image()
  do step = 1, 3
    sync all
    mean = (level[left] + level[right]) / 2
    sync all   ! the fix: the neighbours have read the old value
    level = mean
  end do
  if (this_image() == 1) print '(f4.1)', level
end program smoothing
