! rules: tr-collectives/sum tr-collectives/arguments
! images: 3
! flags: --std tr
! expect: ok
! The source and the result may be sections with different strides.
program tr_collectives_sum_of_sections
  implicit none
  real :: x(6)[*], total(2, 3)[*]
  integer :: me, i
  me = this_image()
  x = [(i * me, i = 1, 6)]
  total = -1
  call co_sum(x(5:1:-2), total(2, :))
  if (any(total(2, :) /= [30, 18, 6]) .or. any(total(1, :) /= -1)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_sum_of_sections
