! rules: collectives/sum
! images: 2
! flags: --std f2018
! expect: ok
! A component of an array is summed, and the other components stay.
program collectives_sum_component_section
  implicit none
  type :: pair
    integer :: key
    real :: weight
  end type pair
  type(pair) :: p(3)
  integer :: me, i
  me = this_image()
  p = [(pair(me, i * me), i = 1, 3)]
  call co_sum(p%weight)
  if (any(p%weight /= [3, 6, 9]) .or. any(p%key /= me)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program collectives_sum_component_section
