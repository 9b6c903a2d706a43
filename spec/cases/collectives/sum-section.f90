! rules: collectives/sum
! images: 3
! flags: --std f2018
! expect: ok
! Only the elements of the section are summed.
program collectives_sum_section
  implicit none
  integer :: a(4, 3), expected(4, 3)
  integer :: me, i
  me = this_image()
  a = me * reshape([(i, i = 1, 12)], [4, 3])
  expected = a
  expected(4:1:-2, ::2) = 6 * (a(4:1:-2, ::2) / me)
  call co_sum(a(4:1:-2, ::2))
  if (any(a /= expected)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program collectives_sum_section
