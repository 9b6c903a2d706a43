! rules: allocation/automatic allocation/synchronises
! images: 2
! flags: --std f2008
! expect: ok
! A coarray of a type with a final subroutine is finalised once on each image.
module allocation_resources
  implicit none
  integer :: released = 0
  type :: resource
    integer :: amount = 0
  contains
    final :: release
  end type resource
contains
  subroutine release(self)
    type(resource), intent(inout) :: self
    released = released + self%amount
  end subroutine release
end module allocation_resources
program allocation_finalised
  use allocation_resources
  implicit none
  type(resource), allocatable :: r[:]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  allocate (r[*])
  r[right]%amount = me
  sync all
  deallocate (r)
  if (released /= left) error stop 11
  if (me == 1) print '(a)', 'ok'
end program allocation_finalised
