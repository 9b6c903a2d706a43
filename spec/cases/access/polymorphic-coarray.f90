! rules: access/polymorphic allocation/polymorphic allocation/dynamic-type
! images: 2 3
! flags: --std f2008
! expect: ok
! A polymorphic coarray has its dynamic type on all images, and its components can be reached.
program access_polymorphic_coarray
  implicit none
  type :: shape
    integer :: sides
  end type shape
  type, extends(shape) :: square
    real :: width
  end type square
  class(shape), allocatable :: s[:]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  allocate (square :: s[*])
  s%sides = me
  select type (s)
  type is (square)
    s%width = 0.5 * me
    sync all
    if (s[right]%width /= 0.5 * right) error stop 11
  class default
    error stop 2
  end select
  if (s[left]%sides /= left) error stop 12
  if (me == 1) print '(a)', 'ok'
end program access_polymorphic_coarray
