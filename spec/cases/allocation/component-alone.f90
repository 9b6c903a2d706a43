! rules: allocation/components
! images: 2 3
! flags: --std f2008
! expect: ok
! One image allocates and frees its component many times while the others do nothing.
program allocation_component_alone
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type box
  type(box) :: b[*]
  integer :: me, n, i
  me = this_image()
  n = num_images()
  if (me == n) then
    do i = 1, 5
      if (allocated(b%v)) deallocate (b%v)
      allocate (b%v(i), source=i)
    end do
  end if
  sync all
  if (size(b[n]%v) /= 5 .or. b[n]%v(5) /= 5 .or. (allocated(b%v) .neqv. me == n)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program allocation_component_alone
