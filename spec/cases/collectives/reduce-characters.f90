! rules: collectives/reduce
! images: 3
! flags: --std f2018
! expect: ok
! The function may take and return strings.
program collectives_reduce_characters
  implicit none
  character(3) :: word
  integer :: me
  me = this_image()
  word = ''
  word(me:me) = achar(96 + me)
  call co_reduce(word, overlay)
  if (word /= 'abc') error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  pure function overlay(x, y)
    character(3), intent(in) :: x, y
    character(3) :: overlay
    integer :: at
    do at = 1, 3
      overlay(at:at) = max(x(at:at), y(at:at))
    end do
  end function overlay
end program collectives_reduce_characters
