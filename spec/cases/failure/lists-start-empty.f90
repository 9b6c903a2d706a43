! rules: failure/lists failure/image-status
! images: 1 3
! flags: --std f2018
! expect: ok
! No image has failed or stopped while all are between two barriers.
program failure_lists_start_empty
  implicit none
  integer :: me, n, i
  me = this_image()
  n = num_images()
  sync all
  if (size(failed_images()) /= 0 .or. size(stopped_images()) /= 0) error stop 11
  if (any([(image_status(i), i = 1, n)] /= 0)) error stop 12
  sync all
  if (me == 1) print '(a)', 'ok'
end program failure_lists_start_empty
