! rules: access/put
! images: 2
! flags: --std f2008
! expect: ok
! An input item may be coindexed.
program access_read_into_coindexed
  implicit none
  integer :: x(2)[*]
  character(8) :: text
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  write (text, '(2i4)') me, -me
  read (text, *) x(1)[right], x(2)[right]
  sync all
  if (any(x /= [left, -left])) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_read_into_coindexed
