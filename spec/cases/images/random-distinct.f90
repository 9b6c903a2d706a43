! rules: images/random-init
! images: 2 4
! flags: --std f2018
! expect: ok
! With IMAGE_DISTINCT the images get different sequences, and with REPEATABLE each gets its own again.
program images_random_distinct
  use, intrinsic :: iso_fortran_env, only: real64
  implicit none
  real(real64) :: first(4)[*], again(4)
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  call random_init(repeatable=.true., image_distinct=.true.)
  call random_number(first)
  sync all
  call random_init(repeatable=.true., image_distinct=.true.)
  call random_number(again)
  if (any(first /= again)) error stop 11
  if (all(first == first(:)[right])) error stop 12
  if (me == 1) print '(a)', 'ok'
end program images_random_distinct
