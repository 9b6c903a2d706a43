! rules: events/coarray
! images: 2 3
! flags: --std f2018
! expect: ok
! An event may be a component of a coarray.
program events_component
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type :: mailbox
    integer :: letter
    type(event_type) :: full
  end type mailbox
  type(mailbox) :: box[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  box[left]%letter = me
  event post (box[left]%full)
  event wait (box%full)
  if (box%letter /= right) error stop 11
  sync all
  if (me == 1) print '(a)', 'ok'
end program events_component
