! rules: arguments/explicit-interface
! images: 2
! flags: --std f2008
! expect: ok
! An external procedure gets a coarray through an interface block.
subroutine send(x, image)
  implicit none
  integer, intent(inout) :: x[*]
  integer, intent(in) :: image
  x[image] = this_image()
end subroutine send

program arguments_interface_block
  implicit none
  interface
    subroutine send(x, image)
      integer, intent(inout) :: x[*]
      integer, intent(in) :: image
    end subroutine send
  end interface
  integer :: x[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  call send(x, right)
  sync all
  if (x /= left) error stop 11
  if (me == 1) print '(a)', 'ok'
end program arguments_interface_block
