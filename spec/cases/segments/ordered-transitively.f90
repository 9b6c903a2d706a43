! rules: sync/images segments/deadlock
! images: 3 5
! flags: --std f2008
! expect: ok
! Order is transitive: the last image sees what the first did, though they never synchronise with each other.
program segments_ordered_transitively
  implicit none
  integer :: x[*]
  integer :: me, n
  me = this_image()
  n = num_images()
  if (me == n) x[1] = 42
  if (me < n) sync images (me + 1)
  if (me > 1) sync images (me - 1)
  if (me == 1) then
    if (x /= 42) error stop 11
  end if
  if (me == 1) print '(a)', 'ok'
end program segments_ordered_transitively
