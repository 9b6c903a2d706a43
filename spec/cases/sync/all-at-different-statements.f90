! rules: sync/all
! images: 2 4
! flags: --std f2008
! expect: ok
! Images are matched by count, and need not execute the same SYNC ALL.
program sync_all_at_different_statements
  implicit none
  integer :: x[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  if (mod(me, 2) == 0) then
    x = me
    sync all
  else
    x = me
    call meet()
  end if
  if (x[right] /= right) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine meet()
    sync all ()
  end subroutine meet
end program sync_all_at_different_statements
