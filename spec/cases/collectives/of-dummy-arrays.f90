! rules: collectives/sum collectives/broadcast collectives/min-max
! images: 3
! flags: --std f2018
! expect: ok
! The argument may be an assumed-shape dummy or a pointer with a stride.
program collectives_of_dummy_arrays
  implicit none
  integer, target :: a(6)
  integer, pointer :: odd(:)
  integer :: me
  me = this_image()
  a = me
  odd => a(1::2)
  call co_max(odd)
  call spread_from_first(a(6:2:-2))
  if (any(a /= [3, 1, 3, 1, 3, 1])) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine spread_from_first(v)
    integer, intent(inout) :: v(:)
    call co_broadcast(v, 1)
  end subroutine spread_from_first
end program collectives_of_dummy_arrays
