! rules: arguments/elemental
! images: 2
! flags: --std f2008
! expect: ok
! An elemental function is applied to a coarray and to a coindexed section.
program arguments_elemental_on_coindexed
  implicit none
  integer :: v(3)[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  v = [1, 2, 3] * me
  sync all
  if (any(minus(v, v(:)[right]) /= [1, 2, 3] * (me - right))) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  elemental integer function minus(a, b)
    integer, intent(in) :: a, b
    minus = a - b
  end function minus
end program arguments_elemental_on_coindexed
