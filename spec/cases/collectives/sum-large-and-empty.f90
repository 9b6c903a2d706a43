! rules: collectives/sum
! images: 3
! flags: --std f2018
! expect: ok
! An array may have no elements, or very many.
program collectives_sum_large_and_empty
  implicit none
  integer, allocatable :: a(:)
  integer :: me, i
  me = this_image()
  allocate (a(0))
  call co_sum(a)
  a = [(i + me, i = 1, 20000)]
  call co_sum(a)
  do i = 1, 20000
    if (a(i) /= 3 * i + 6) error stop 11
  end do
  if (me == 1) print '(a)', 'ok'
end program collectives_sum_large_and_empty
