! rules: collectives/arguments
! images: 2
! flags: --std f2018
! expect: ok
! STAT is zero, and ERRMSG is left alone.
program collectives_status_of_success
  implicit none
  integer :: codes(2)
  integer :: me, k
  character(120) :: message
  me = this_image()
  codes = -1
  message = 'untouched'
  k = me
  call co_max(k, stat=codes(1), errmsg=message)
  call co_broadcast(k, 1, codes(2), message)
  if (any(codes /= 0) .or. message /= 'untouched' .or. k /= 2) error stop 11
  if (me == 1) print '(a)', 'ok'
end program collectives_status_of_success
