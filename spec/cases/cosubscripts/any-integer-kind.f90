! rules: cosubscripts/count
! images: 3
! flags: --std f2008
! expect: ok
! A cosubscript is any scalar integer expression, even one that is coindexed itself.
program cosubscripts_any_integer_kind
  use, intrinsic :: iso_fortran_env, only: int8, int64
  implicit none
  integer :: x[*], next[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  x = 10 * me
  next = right
  sync all
  if (x[int(right, int64)] /= 10 * right .or. x[int(left, int8)] /= 10 * left) error stop 11
  if (x[next[next[me]]] /= 10 * left) error stop 12
  if (me == 1) print '(a)', 'ok'
end program cosubscripts_any_integer_kind
