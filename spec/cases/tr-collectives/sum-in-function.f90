! rules: tr-collectives/sum
! images: 3
! expect: ok
! Without --std, RESULT need not be a coarray, as in the example of annex A.2.1.
program tr_collectives_sum_in_function
  implicit none
  real :: x(2, 2)[*]
  integer :: me
  me = this_image()
  x = me
  if (global_sum(x) /= 24) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  real function global_sum(array)
    real, intent(in) :: array(:, :)[*]
    real, save :: partial[*]
    partial = sum(array)
    call co_sum(partial, global_sum)
  end function global_sum
end program tr_collectives_sum_in_function
