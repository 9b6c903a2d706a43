! rules: coarrays/save
! images: 2
! flags: --std f2008
! expect: ok
! A saved coarray of a BLOCK or of a recursive procedure is one coarray that keeps its value.
program coarrays_saved_in_block_and_recursion
  implicit none
  integer :: me, n, right, round
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  do round = 1, 3
    block
      integer, save :: total[*] = 0
      total = total + me
      sync all
      if (total[right] /= round * right) error stop 11
      sync all
    end block
  end do
  call descend(4)
  if (me == 1) print '(a)', 'ok'
contains
  recursive subroutine descend(depth)
    integer, intent(in) :: depth
    integer, save :: calls[*] = 0
    calls = calls + me
    if (depth > 1) then
      call descend(depth - 1)
    else
      sync all
      if (calls[right] /= 4 * right) error stop 12
    end if
  end subroutine descend
end program coarrays_saved_in_block_and_recursion
