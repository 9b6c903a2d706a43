! rules: events/post-wait events/until-count
! images: 7
! flags: --std f2018
! expect: ok
! Sums climb a binary tree, each node waiting for its two children.
program events_tree
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: children[*]
  integer :: total[*]
  integer :: me, n
  me = this_image()
  n = num_images()
  total = me
  if (2 * me < n) then
    event wait (children, until_count=2)
    total = total + total[2 * me] + total[2 * me + 1]
  end if
  if (me > 1) event post (children[me / 2])
  if (me == 1 .and. total /= 28) error stop 11
  sync all
  if (me == 1) print '(a)', 'ok'
end program events_tree
