! rules: segments/status
! images: 1 3
! flags: --std f2018
! expect: ok
! The statements of Fortran 2018 set STAT= to zero too.
program segments_status_of_success_2018
  use, intrinsic :: iso_fortran_env, only: event_type, team_type
  implicit none
  type(event_type) :: ready[*]
  type(team_type) :: everyone
  integer :: codes(7)
  integer :: me
  character(120) :: message
  me = this_image()
  codes = -1
  message = 'untouched'
  event post (ready, stat=codes(1), errmsg=message)
  event wait (ready, stat=codes(2), errmsg=message)
  form team (1, everyone, stat=codes(3), errmsg=message)
  change team (everyone, stat=codes(4), errmsg=message)
    sync team (everyone, stat=codes(5), errmsg=message)
  end team (stat=codes(6), errmsg=message)
  critical (stat=codes(7), errmsg=message)
  end critical
  if (any(codes /= 0) .or. message /= 'untouched') error stop 11
  if (me == 1) print '(a)', 'ok'
end program segments_status_of_success_2018
