! rules: arguments/coindexed
! images: 2 3
! flags: --std f2008
! expect: ok
! A strided section of another image is passed in and out.
program arguments_coindexed_section
  implicit none
  integer :: v(5)[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  v = me
  sync all
  call add(v(1:5:2)[right])
  sync all
  if (any(v /= me + [1, 0, 2, 0, 3])) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine add(a)
    integer, intent(inout) :: a(3)
    a = a + [1, 2, 3]
  end subroutine add
end program arguments_coindexed_section
