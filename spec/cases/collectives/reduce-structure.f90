! rules: collectives/reduce collectives/reduce-components
! images: 4
! flags: --std f2018
! expect: ok
! A structure carries the greatest value together with its place.
program collectives_reduce_structure
  implicit none
  type :: best
    real :: score
    integer :: image
  end type best
  type(best) :: b
  integer :: me
  me = this_image()
  b = best(-abs(me - 3.0), me)
  call co_reduce(b, better)
  if (b%image /= 3 .or. b%score /= 0) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  pure function better(x, y)
    type(best), intent(in) :: x, y
    type(best) :: better
    better = merge(x, y, x%score > y%score)
  end function better
end program collectives_reduce_structure
