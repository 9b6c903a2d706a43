! rules: collectives/result-image
! images: 3
! flags: --std f2018
! expect: ok
! An absent optional argument passed as RESULT_IMAGE is as good as none.
program collectives_absent_result_image
  implicit none
  integer :: me, k
  me = this_image()
  k = me
  call total(k)
  if (k /= 6) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine total(x, root)
    integer, intent(inout) :: x
    integer, intent(in), optional :: root
    call co_sum(x, root)
  end subroutine total
end program collectives_absent_result_image
