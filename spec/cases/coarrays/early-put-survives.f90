! rules: coarrays/initial-value
! images: 2 4
! flags: --std f2008
! expect: ok
! A put made before the other image has started is not overwritten by the initial value.
program coarrays_early_put_survives
  implicit none
  integer :: x[*] = -1
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  x[right] = me
  sync all
  if (x /= left) error stop 11
  if (me == 1) print '(a)', 'ok'
end program coarrays_early_put_survives
