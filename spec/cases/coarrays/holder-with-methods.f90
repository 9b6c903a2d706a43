! rules: coarrays/component arguments/coarray
! images: 3
! flags: --std f2008
! expect: ok
! A polymorphic passed object reaches other images through its coarray component.
module coarrays_rings
  implicit none
  type :: ring
    integer, allocatable :: v[:]
  contains
    procedure :: start, shift
  end type ring
contains
  subroutine start(self)
    class(ring), intent(inout) :: self
    allocate (self%v[*], source=this_image())
  end subroutine start
  subroutine shift(self)
    class(ring), intent(inout) :: self
    integer :: got
    got = self%v[modulo(this_image(), num_images()) + 1]
    sync all
    self%v = got
    sync all
  end subroutine shift
end module coarrays_rings
program coarrays_holder_with_methods
  use coarrays_rings
  implicit none
  type(ring) :: r
  integer :: me, n, left
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  call r%start()
  call r%shift()
  call r%shift()
  if (r%v /= left) error stop 11
  if (me == 1) print '(a)', 'ok'
end program coarrays_holder_with_methods
