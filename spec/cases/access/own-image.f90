! rules: access/put access/get
! images: 1 2
! flags: --std f2008
! expect: ok
! A selector that names the executing image acts as none, within one segment.
program access_own_image
  implicit none
  integer :: x(3)[*]
  integer :: me
  me = this_image()
  x = 1
  x(2)[me] = 5
  if (x(2) /= 5) error stop 11
  x(3) = 7
  if (any(x(:)[me] /= [1, 5, 7])) error stop 12
  if (me == 1) print '(a)', 'ok'
end program access_own_image
