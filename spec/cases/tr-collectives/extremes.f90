! rules: tr-collectives/maxval tr-collectives/minval
! images: 1 3
! flags: --std tr
! expect: ok
! Each element has its own extreme, and the source stays as it was.
program tr_collectives_extremes
  implicit none
  integer :: x(2)[*], most(2)[*], least(2)[*]
  integer :: me, n
  me = this_image()
  n = num_images()
  x = [me, -me]
  call co_maxval(x, most)
  call co_minval(x, least)
  if (any(most /= [n, -1]) .or. any(least /= [1, -n]) .or. any(x /= [me, -me])) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_extremes
