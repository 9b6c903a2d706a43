! rules: images/random-init
! images: 3
! flags: --std f2018
! expect: ok
! Without IMAGE_DISTINCT, a repeatable sequence is the same on every image, and one image's draws do not move another's.
program images_random_shared
  use, intrinsic :: iso_fortran_env, only: real64
  implicit none
  real(real64) :: drawn(4)[*]
  integer :: me, n, right, i
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  call random_init(repeatable=.true., image_distinct=.false.)
  do i = 1, 4
    call random_number(drawn(i))
    sync all
  end do
  if (any(drawn /= drawn(:)[right])) error stop 11
  if (me == 1) print '(a)', 'ok'
end program images_random_shared
