! rules: coarrays/holder-arrays
! images: 1 3
! flags: --std f2023
! expect: ok
! Each element of an array has a coarray of its own, with its own bounds.
program coarrays_holder_array
  implicit none
  type :: level
    integer, allocatable :: v(:)[:]
  end type level
  type(level) :: levels(3)
  integer :: me, n, right, i
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  do i = 1, 3
    allocate (levels(i)%v(i)[*])
    levels(i)%v = 10 * me + i
  end do
  sync all
  do i = 1, 3
    if (size(levels(i)%v) /= i .or. any(levels(i)%v(:)[right] /= 10 * right + i)) error stop 11
  end do
  if (me == 1) print '(a)', 'ok'
end program coarrays_holder_array
