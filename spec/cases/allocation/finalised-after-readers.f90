! rules: allocation/synchronises
! images: 2 3
! flags: --std f2008
! expect: ok
! No coarray is finalised until every image has reached the DEALLOCATE.
module allocation_secrets
  implicit none
  type :: secret
    integer :: code = 0
  contains
    final :: wipe
  end type secret
contains
  subroutine wipe(self)
    type(secret), intent(inout) :: self
    self%code = 0
  end subroutine wipe
end module allocation_secrets
program allocation_finalised_after_readers
  use allocation_secrets
  implicit none
  type(secret), allocatable :: s[:]
  integer :: me, n, left, i
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  allocate (s[*])
  s%code = me
  sync all
  do i = 1, 20 * me
    sync memory
  end do
  if (s[left]%code /= left) error stop 11
  deallocate (s)
  if (me == 1) print '(a)', 'ok'
end program allocation_finalised_after_readers
