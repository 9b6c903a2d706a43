! rules: tr-collectives/findloc
! images: 2
! flags: --std tr
! expect: ok
! BACK chooses the last match, by position or by keyword.
program tr_collectives_findloc_back
  implicit none
  integer :: x(3)[*], at(3)[*]
  integer :: me, n
  me = this_image()
  n = num_images()
  x = merge([6, 5, 6], [4, 6, 6], me == 1)
  call co_findloc(x, 6, at)
  if (any(at /= [1, 2, 1])) error stop 11
  call co_findloc(x, 6, at, .true.)
  if (any(at /= [1, 2, 2])) error stop 12
  call co_findloc(x, 6, at, back=n < 0)
  if (any(at /= [1, 2, 1])) error stop 13
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_findloc_back
