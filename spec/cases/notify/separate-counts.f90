! rules: notify/variable notify/definition
! images: 3
! flags: --std f2023
! expect: ok
! Each element of an allocated array has its own count, and may be an argument.
program notify_separate_counts
  use, intrinsic :: iso_fortran_env, only: notify_type
  implicit none
  type(notify_type), allocatable :: from(:)[:]
  integer :: inbox(2)[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  allocate (from(2)[*])
  call send(inbox(1), from(1), right)
  notify wait (from(1))
  if (inbox(1) /= left) error stop 11
  call send(inbox(2), from(2), left)
  notify wait (from(2))
  if (inbox(2) /= right) error stop 12
  deallocate (from)
  if (me == 1) print '(a)', 'ok'
contains
  subroutine send(slot, arrived, to)
    integer, intent(inout) :: slot[*]
    type(notify_type), intent(inout) :: arrived[*]
    integer, intent(in) :: to
    slot[to, notify=arrived] = this_image()
  end subroutine send
end program notify_separate_counts
