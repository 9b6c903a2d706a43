! rules: cosubscripts/this-image cosubscripts/inquiry-argument
! images: 7
! flags: --std f2008
! expect: ok
! With cobounds [0:3, 3:*], image 7 has the cosubscripts 2 and 4.
program cosubscripts_this_image_dim
  implicit none
  real :: x(2)[0:3, 3:*]
  integer :: at(2)
  integer :: me, i
  me = this_image()
  at = this_image(x)
  if (me == 7 .and. any(at /= [2, 4])) error stop 11
  do i = 1, 2
    if (this_image(x, i) /= at(i)) error stop 12
  end do
  if (me == 1) print '(a)', 'ok'
end program cosubscripts_this_image_dim
