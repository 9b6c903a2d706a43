! rules: coarrays/component coarrays/holder
! images: 1 3
! flags: --std f2008
! expect: ok
! A coarray component is reached through its scalar holder, at any depth.
program coarrays_component
  implicit none
  type :: field
    integer, allocatable :: v(:)[:]
  end type field
  type :: model
    integer :: steps
    type(field) :: heat
  end type model
  type(model) :: m
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  allocate (m%heat%v(0:2)[*])
  m%heat%v = [1, 2, 3] * me
  sync all
  if (any(m%heat%v(:)[right] /= [1, 2, 3] * right)) error stop 11
  sync all
  m%heat%v(0)[right] = -me
  sync all
  if (m%heat%v(0) /= -left) error stop 12
  deallocate (m%heat%v)
  if (allocated(m%heat%v)) error stop 13
  if (me == 1) print '(a)', 'ok'
end program coarrays_component
