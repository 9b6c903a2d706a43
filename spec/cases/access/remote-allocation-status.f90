! rules: access/components
! images: 3
! flags: --std f2008
! expect: ok
! ALLOCATED and the bounds of a component answer for the selected image.
program access_remote_allocation_status
  implicit none
  type :: box
    real, allocatable :: grid(:, :), single
  end type box
  type(box) :: b[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  if (me /= 2) allocate (b%grid(-me:0, me), b%single)
  sync all
  if ((allocated(b[right]%grid) .neqv. right /= 2) .or. (allocated(b[left]%single) .neqv. left /= 2)) error stop 11
  if (any(shape(b[3]%grid) /= [4, 3]) .or. any(ubound(b[3]%grid) /= [0, 3])) error stop 12
  sync all
  if (me == 1) print '(a)', 'ok'
end program access_remote_allocation_status
