! rules: segments/pure segments/concurrent
! images: 2
! flags: --std f2008
! expect: ok
! Pure procedures and DO CONCURRENT may ask about images and read their data.
program segments_pure_without_control
  implicit none
  integer :: x[*], v(2)
  integer :: me, i
  me = this_image()
  x = 10 * me
  sync all
  do concurrent (i = 1:2)
    v(i) = x[i] + twice_me()
  end do
  if (any(v /= [10, 20] + 2 * me)) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  pure integer function twice_me()
    twice_me = 2 * this_image()
  end function twice_me
end program segments_pure_without_control
