! rules: collectives/reduce collectives/operation
! images: 1 5
! flags: --std f2018
! expect: ok
! The program's function is applied element by element.
program collectives_reduce_product
  implicit none
  integer :: a(2)
  integer :: me, n, i
  me = this_image()
  n = num_images()
  a = [me, 2]
  call co_reduce(a, times)
  if (any(a /= [product([(i, i = 1, n)]), 2**n])) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  pure integer function times(x, y)
    integer, intent(in) :: x, y
    times = x * y
  end function times
end program collectives_reduce_product
