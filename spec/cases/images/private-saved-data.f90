! rules: images/identity
! images: 3
! flags: --std f2008
! expect: ok
! Module variables and saved locals exist once on each image.
module tally
  implicit none
  integer :: total = 0
contains
  integer function next()
    integer, save :: calls = 0
    calls = calls + 1
    next = calls
  end function next
end module tally

program images_private_saved_data
  use tally
  implicit none
  integer :: me, i, k
  me = this_image()
  do i = 1, me
    k = next()
    total = total + k
  end do
  sync all
  k = next()
  if (k /= me + 1 .or. total /= me * (me + 1) / 2) error stop 11
  if (me == 1) print '(a)', 'ok'
end program images_private_saved_data
