! rules: failure/lists failure/image-status
! images: 4
! flags: --std f2018
! expect: ok
! Stopped and failed images are told apart.
program failure_stopped_list
  use, intrinsic :: iso_fortran_env, only: stat_failed_image, stat_stopped_image
  implicit none
  integer :: me, status
  me = this_image()
  if (me == 2) stop
  if (me == 3) fail image
  sync images (2, stat=status)
  sync images (3, stat=status)
  if (size(stopped_images()) /= 1 .or. size(failed_images()) /= 1) error stop 11
  if (any(stopped_images() /= 2) .or. any(failed_images() /= 3)) error stop 12
  if (any(image_status([1, 2, 3, 4]) /= [0, stat_stopped_image, stat_failed_image, 0])) error stop 13
  sync images (5 - me)
  if (me == 1) print '(a)', 'ok'
end program failure_stopped_list
