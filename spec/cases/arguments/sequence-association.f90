! rules: arguments/contiguous
! images: 2 3
! flags: --std f2008
! expect: ok
! A column goes to an explicit-shape coarray dummy, and a whole array to an assumed-size one.
program arguments_sequence_association
  implicit none
  integer :: m(2, 3)[*]
  integer :: me, n, right, i
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  m = reshape([(10 * me + i, i = 1, 6)], [2, 3])
  sync all
  call look(m(:, 2), m)
  if (me == 1) print '(a)', 'ok'
contains
  subroutine look(column, flat)
    integer, intent(in) :: column(2)[*], flat(*)[*]
    if (any(column(:)[right] /= 10 * right + [3, 4]) .or. flat(5)[right] /= 10 * right + 5) error stop 11
  end subroutine look
end program arguments_sequence_association
