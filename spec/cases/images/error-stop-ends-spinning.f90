! rules: images/error-stop
! images: 2 3
! flags: --std f2008
! expect: exit 5
! ERROR STOP ends an image that would otherwise spin for ever.
program images_error_stop_ends_spinning
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: flag[*] = 0
  integer :: me, n, k
  me = this_image()
  n = num_images()
  if (me == n) error stop 5
  do
    call atomic_ref(k, flag)
    if (k /= 0) exit
  end do
end program images_error_stop_ends_spinning
