! rules: coarrays/save coarrays/coshape coarrays/constant-cobounds
! images: 1 3
! flags: --std f2008
! expect: ok
! A coarray may live in a module, the main program or a procedure that saves it, or be allocatable or a dummy.
module shared
  implicit none
  integer, parameter :: low = -1
  integer :: in_module[low:*]
end module shared

program coarrays_kinds_of_home
  use shared
  implicit none
  integer :: in_main[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  in_module = me
  in_main = 10 * me
  call visit(in_main)
  if (in_module[right - 2] /= right) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine visit(dummy)
    integer, intent(in) :: dummy[*]
    integer, save :: saved[*]
    integer, allocatable :: grown[:]
    allocate (grown[*])
    saved = 100 * me
    grown = 1000 * me
    sync all
    if (dummy[right] + saved[right] + grown[right] /= 1110 * right) error stop 12
  end subroutine visit
end program coarrays_kinds_of_home
