! rules: caf98/section caf98/section-argument
! images: 6
! flags: --std caf98
! expect: ok
! Sections of components, substrings and allocatables, over two codimensions, backwards and empty.
program caf98_section_shapes
  implicit none
  type particle
    integer :: id
    real :: mass
  end type particle
  type(particle) :: p[*]
  character(len=3) :: word[*]
  integer :: a(0:1)[0:1, *]
  integer, allocatable :: b[:], copy(:, :, :)
  allocate (b[-1:*])
  b = this_image()
  p = particle(this_image(), 0.5)
  word = 'x' // achar(iachar('0') + this_image()) // 'y'
  a = [1, 2] + 10 * this_image()
  if (any(shape(a(:)[:, 1:3]) /= [2, 2, 3]) .or. any(lbound(a[:, 2]) /= 1) .or. size(b[3:2]) /= 0) error stop 11
  call sync_all()
  copy = a(1:0:-1)[:, 3:2:-1]
  if (any([copy] /= [52, 51, 62, 61, 32, 31, 42, 41])) error stop 12
  if (sum(p[::2]%id) /= 9 .or. sum(p[:]%mass) /= 3 .or. sum(b[3:2]) /= 0) error stop 13
  if (any(word[[6, 1]](2:3) /= ['6y', '1y'])) error stop 14
  if (total(b[:1]) /= 6 .or. total((2 * b[2:])) /= 30 .or. any(maxloc(b[:]) /= 6)) error stop 15
  if (this_image() == 1) print '(a)', 'ok'
contains
  integer function total(values)
    integer, intent(in) :: values(:)
    total = sum(values)
  end function total
end program caf98_section_shapes
