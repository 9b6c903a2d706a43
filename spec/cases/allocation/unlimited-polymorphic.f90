! rules: allocation/polymorphic
! images: 2
! flags: --std f2008
! expect: ok
! A CLASS(*) coarray takes its type and value from SOURCE=.
program allocation_unlimited_polymorphic
  implicit none
  class(*), allocatable :: a(:)[:]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  allocate (a(2)[*], source=[1.5, 2.5] * me)
  sync all
  select type (a)
  type is (real)
    if (a(2)[right] /= 2.5 * right) error stop 11
  class default
    error stop 2
  end select
  if (me == 1) print '(a)', 'ok'
end program allocation_unlimited_polymorphic
