! rules: coarrays/holder-arrays allocation/dynamic-type
! images: 2 3
! flags: --std f2023
! expect: ok
! Deallocating an array of holders deallocates their coarrays, and so synchronises.
program coarrays_holder_allocatable
  implicit none
  type :: level
    integer, allocatable :: v[:]
  end type level
  type(level), allocatable :: levels(:)
  integer :: mark[*]
  integer :: me, n, left, right, i
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  allocate (levels(2))
  do i = 1, 2
    allocate (levels(i)%v[*])
    levels(i)%v = i * me
  end do
  sync all
  mark = levels(2)%v[right]
  deallocate (levels)
  if (mark[left] /= 2 * me) error stop 11
  if (me == 1) print '(a)', 'ok'
end program coarrays_holder_allocatable
