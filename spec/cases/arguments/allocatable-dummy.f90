! rules: arguments/allocatable arguments/intent-out
! images: 2 4
! flags: --std f2008
! expect: ok
! A procedure allocates its caller's coarray, and another defines it through INTENT(OUT).
program arguments_allocatable_dummy
  implicit none
  integer, allocatable :: a(:)[:, :]
  integer :: me
  me = this_image()
  call make(a)
  call fill(a)
  sync all
  if (any(lcobound(a) /= [1, 0]) .or. any(a(:)[2, 0] /= 2) .or. size(a) /= 3) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine make(x)
    integer, allocatable, intent(inout) :: x(:)[:, :]
    allocate (x(3)[2, 0:*])
  end subroutine make
  subroutine fill(x)
    integer, intent(out) :: x(:)[*]
    x = me
  end subroutine fill
end program arguments_allocatable_dummy
