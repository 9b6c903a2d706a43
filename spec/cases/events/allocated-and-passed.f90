! rules: events/definition
! images: 2 3
! flags: --std f2018
! expect: ok
! An allocated event starts at zero each time, and may be an INTENT(INOUT) argument.
program events_allocated_and_passed
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type), allocatable :: e[:]
  integer :: me, n, right, k, round
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  do round = 1, 2
    allocate (e[*])
    call event_query(e, k)
    if (k /= 0) error stop 11
    sync all
    call post_twice(e)
    event wait (e)
    deallocate (e)
  end do
  if (me == 1) print '(a)', 'ok'
contains
  subroutine post_twice(it)
    type(event_type), intent(inout) :: it[*]
    event post (it[right])
    event post (it[right])
  end subroutine post_twice
end program events_allocated_and_passed
