! rules: arguments/volatile
! images: 2
! flags: --std f2008
! expect: ok
! A volatile coarray goes to a volatile coarray dummy.
program arguments_volatile_on_both
  implicit none
  integer, volatile :: x[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  call send(x)
  sync all
  if (x /= left) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine send(a)
    integer, volatile :: a[*]
    a[right] = me
  end subroutine send
end program arguments_volatile_on_both
