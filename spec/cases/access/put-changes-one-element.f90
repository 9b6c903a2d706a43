! rules: access/put
! images: 2 4
! flags: --std f2008
! expect: ok
! A put changes one element on one image, and leaves its neighbours in memory alone.
program access_put_changes_one_element
  use, intrinsic :: iso_fortran_env, only: int8
  implicit none
  integer(int8) :: x(5)[*]
  integer :: me, n
  me = this_image()
  n = num_images()
  x = 1
  sync all
  if (me == 1) x(3)[n] = 9
  sync all
  if (any(x /= [1, 1, merge(9, 1, me == n), 1, 1])) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_put_changes_one_element
