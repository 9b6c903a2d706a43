! rules: dialects/feature
! images: 2
! flags: --std f2008
! expect: ok
! A program may give its own procedures the names of another dialect's intrinsics.
program dialects_own_names
  implicit none
  integer :: me, k
  me = this_image()
  k = me
  call co_sum(k)
  if (k /= -me) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine co_sum(x)
    integer, intent(inout) :: x
    x = -x
  end subroutine co_sum
end program dialects_own_names
