! rules: coarrays/extension
! images: 2
! flags: --std f2008
! expect: ok
! An extension may add a coarray component if its parent type has one.
program coarrays_extension_adds_second
  implicit none
  type :: base
    integer, allocatable :: a[:]
  end type base
  type, extends(base) :: more
    integer, allocatable :: b[:]
  end type more
  type(more) :: m
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  allocate (m%a[*], m%b[*])
  m%a = me
  m%b = -me
  sync all
  if (m%a[right] /= right .or. m%b[right] /= -right .or. m%base%a[left] /= left) error stop 11
  if (me == 1) print '(a)', 'ok'
end program coarrays_extension_adds_second
