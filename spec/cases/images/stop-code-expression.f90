! rules: images/stop-code
! images: 1 3
! flags: --std f2018
! expect: exit 9
! A stop code is computed while the program runs.
program images_stop_code_expression
  implicit none
  integer :: me, n, k
  me = this_image()
  n = num_images()
  k = 9 * n
  if (me == n) error stop k / n, quiet=.true.
  sync all
end program images_stop_code_expression
