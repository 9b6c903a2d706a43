! rules: images/stop
! images: 3
! flags: --std f2008
! expect: ok
! STOP deep in a procedure ends only its own image, and the rest still synchronise in pairs.
program images_stop_in_procedure
  implicit none
  integer :: x[*]
  integer :: me
  me = this_image()
  if (me == 3) call leave(4)
  if (me == 3) error stop 11
  x = me
  sync images (3 - me)
  if (x[3 - me] /= 3 - me) error stop 12
  if (me == 1) print '(a)', 'ok'
contains
  recursive subroutine leave(depth)
    integer, intent(in) :: depth
    if (depth == 0) stop
    call leave(depth - 1)
  end subroutine leave
end program images_stop_in_procedure
