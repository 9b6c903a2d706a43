! rules: coarrays/initial-value
! images: 2 5
! flags: --std f2008
! expect: ok
! Initial values can be read on another image before any synchronisation.
program coarrays_initial_values
  implicit none
  type :: pair
    integer :: a = 3
    real :: b(2) = [1.5, 2.5]
  end type pair
  integer :: x(3)[*] = [4, 5, 6]
  character(3) :: word[*] = 'abc'
  type(pair) :: p[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  if (any(x(:)[right] /= [4, 5, 6]) .or. word[right] /= 'abc') error stop 11
  if (p[right]%a /= 3 .or. p[right]%b(2) /= 2.5) error stop 12
  if (me == 1) print '(a)', 'ok'
end program coarrays_initial_values
