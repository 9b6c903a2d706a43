! rules: access/get arguments/coindexed
! images: 2
! flags: --std f2008
! expect: ok
! A procedure that is bound to a type is called on another image's object.
module access_counters
  implicit none
  type :: counter
    integer :: count
  contains
    procedure :: doubled
  end type counter
contains
  integer function doubled(self)
    class(counter), intent(in) :: self
    doubled = 2 * self%count
  end function doubled
end module access_counters
program access_bound_procedure
  use access_counters
  implicit none
  type(counter) :: c[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  c%count = me
  sync all
  if (c[right]%doubled() /= 2 * right) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_bound_procedure
