! rules: sync/images
! images: 2 6
! flags: --std f2008
! expect: ok
! Each image waits for the one above it, so they update a value in decreasing order.
program sync_images_pipeline
  implicit none
  integer :: digits[*]
  integer :: me, n, i
  me = this_image()
  n = num_images()
  if (me == n) digits[1] = 0
  if (me < n) sync images (me + 1)
  digits[1] = 10 * digits[1] + me
  if (me > 1) sync images (me - 1)
  if (me == 1) then
    if (digits /= sum([(i * 10**(i - 1), i = 1, n)])) error stop 11
  end if
  if (me == 1) print '(a)', 'ok'
end program sync_images_pipeline
