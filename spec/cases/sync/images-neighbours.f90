! rules: sync/images
! images: 3 6
! flags: --std f2008
! expect: ok
! An image waits for every member of its set.
program sync_images_neighbours
  implicit none
  integer :: x[*]
  integer :: me, n, left, right, round
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  do round = 1, 4
    x = 10 * round + me
    sync images ([left, right])
    if (x[left] /= 10 * round + left .or. x[right] /= 10 * round + right) error stop 11
    sync images ([right, left])
  end do
  if (me == 1) print '(a)', 'ok'
end program sync_images_neighbours
