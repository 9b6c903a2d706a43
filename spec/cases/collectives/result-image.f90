! rules: collectives/result-image collectives/image
! images: 1 4
! flags: --std f2018
! expect: ok
! Each reduction can give its result to any one image.
program collectives_result_image
  implicit none
  integer :: a(4)
  integer :: me, n, i
  me = this_image()
  n = num_images()
  do i = 1, n
    a = me
    call co_sum(a(1), result_image=i)
    call co_min(a(2), i)
    call co_max(a(3), i)
    call co_reduce(a(4), plus, i)
    if (me == i) then
      if (any(a /= [n * (n + 1) / 2, 1, n, n * (n + 1) / 2])) error stop 11
    end if
  end do
  if (me == 1) print '(a)', 'ok'
contains
  pure integer function plus(x, y)
    integer, intent(in) :: x, y
    plus = x + y
  end function plus
end program collectives_result_image
