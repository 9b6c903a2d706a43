! rules: tr-teams/status
! images: 2
! flags: --std tr
! expect: ok
! STAT is zero, and ERRMSG is left alone.
program tr_teams_status_of_success
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: t
  integer :: me, status
  character(120) :: message
  me = this_image()
  status = -1
  message = 'untouched'
  call form_team(t, [1, 2], status, message)
  if (status /= 0 .or. message /= 'untouched') error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_teams_status_of_success
