! rules: coarrays/component access/no-reallocation
! images: 2
! flags: --std f2008
! expect: ok
! Assignment to an object with a coarray component copies the values, and leaves the coarray where it is.
program coarrays_holder_assigned
  implicit none
  type :: field
    integer :: step
    integer, allocatable :: v(:)[:]
  end type field
  type(field) :: old, new
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  allocate (old%v(2)[*], new%v(2)[*])
  new%step = 3
  new%v = me
  if (me == 1) old = new
  sync all
  if (me == 2) old = new
  new%v = 0
  sync all
  if (old%step /= 3 .or. any(old%v(:)[right] /= right)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program coarrays_holder_assigned
