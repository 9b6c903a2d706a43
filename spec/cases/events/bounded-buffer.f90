! rules: events/post-wait
! images: 2
! flags: --std f2018
! expect: ok
! Two events keep a producer and a consumer in step over two slots.
program events_bounded_buffer
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: filled[*], emptied[*]
  integer :: slots(0:1)[*]
  integer :: me, i
  me = this_image()
  do i = 1, 12
    if (me == 2) then
      if (i > 2) event wait (emptied)
      slots(mod(i, 2))[1] = i * i
      event post (filled[1])
    else
      event wait (filled)
      if (slots(mod(i, 2)) /= i * i) error stop 11
      event post (emptied[2])
    end if
  end do
  sync all
  if (me == 1) print '(a)', 'ok'
end program events_bounded_buffer
