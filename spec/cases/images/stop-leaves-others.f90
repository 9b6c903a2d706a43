! rules: images/stop images/stopped
! images: 2 4
! flags: --std f2008
! expect: ok
! After one image has stopped, the others go on and can read its coarrays.
program images_stop_leaves_others
  use, intrinsic :: iso_fortran_env, only: stat_stopped_image
  implicit none
  integer :: fixed[*]
  integer, allocatable :: grown(:)[:]
  integer :: me, n, status
  me = this_image()
  n = num_images()
  allocate (grown(3)[*])
  fixed = 7 * me
  grown = [1, 2, 3] * me
  sync all
  if (me == n) stop
  sync images (n, stat=status)
  if (status /= stat_stopped_image) error stop 11
  if (fixed[n] /= 7 * n .or. any(grown(:)[n] /= [1, 2, 3] * n)) error stop 12
  if (me == 1) print '(a)', 'ok'
end program images_stop_leaves_others
