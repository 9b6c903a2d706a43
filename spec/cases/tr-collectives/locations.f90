! rules: tr-collectives/maxloc tr-collectives/minloc
! images: 2
! flags: --std tr
! expect: ok
! Where images tie, the first is given.
program tr_collectives_locations
  implicit none
  integer :: x(3)[*], at(3)[*]
  integer :: me
  me = this_image()
  x = merge([1, 5, 6], [4, 1, 6], me == 1)
  call co_maxloc(x, at)
  if (any(at /= [2, 1, 1])) error stop 11
  call co_minloc(x, at)
  if (any(at /= [1, 2, 1])) error stop 12
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_locations
