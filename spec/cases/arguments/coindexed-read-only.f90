! rules: arguments/coindexed-limits
! images: 3
! flags: --std f2008
! expect: ok
! A coindexed structure with an allocatable component goes to an INTENT(IN) dummy.
program arguments_coindexed_read_only
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type box
  type(box) :: b[*]
  integer :: me, n, right, i
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  b%v = [(i, i = 1, me)]
  sync all
  if (total(b[right]) /= right * (right + 1) / 2) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  integer function total(x)
    type(box), intent(in) :: x
    total = sum(x%v)
  end function total
end program arguments_coindexed_read_only
