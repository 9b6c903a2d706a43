! rules: cosubscripts/order cosubscripts/count cosubscripts/this-image cosubscripts/image-index
! images: 1 5 12
! flags: --std f2008
! expect: ok
! The first cosubscript varies fastest, from its own lower cobound.
program cosubscripts_column_major
  implicit none
  integer :: x[0:1, -1:1, 5:*], at(3)
  integer :: me, n, i
  me = this_image()
  n = num_images()
  x = me
  sync all
  do i = 1, n
    at = [mod(i - 1, 2), mod((i - 1) / 2, 3) - 1, (i - 1) / 6 + 5]
    if (x[at(1), at(2), at(3)] /= i .or. image_index(x, at) /= i) error stop 11
    if (i == me .and. any(this_image(x) /= at)) error stop 12
  end do
  if (me == 1) print '(a)', 'ok'
end program cosubscripts_column_major
