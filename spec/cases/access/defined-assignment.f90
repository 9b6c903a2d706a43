! rules: access/put access/get arguments/coindexed
! images: 2
! flags: --std f2008
! expect: ok
! Defined operations and assignments take coindexed operands.
module access_lengths
  implicit none
  type :: length
    integer :: mm
  end type length
  interface assignment(=)
    module procedure from_metres
  end interface
  interface operator(+)
    module procedure add
  end interface
contains
  subroutine from_metres(to, metres)
    type(length), intent(out) :: to
    integer, intent(in) :: metres
    to%mm = 1000 * metres
  end subroutine from_metres
  integer function add(a, b)
    type(length), intent(in) :: a, b
    add = a%mm + b%mm
  end function add
end module access_lengths
program access_defined_assignment
  use access_lengths
  implicit none
  type(length) :: x[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  x[right] = me
  sync all
  if (x%mm /= 1000 * left .or. x[1] + x[2] /= 3000) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_defined_assignment
