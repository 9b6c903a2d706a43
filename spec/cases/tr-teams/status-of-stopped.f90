! rules: tr-teams/status images/stopped
! images: 3
! flags: --std tr
! expect: ok
! A member has stopped.
program tr_teams_status_of_stopped
  use, intrinsic :: iso_fortran_env, only: image_team, stat_stopped_image
  implicit none
  type(image_team) :: t
  integer :: me, status
  me = this_image()
  if (me == 3) stop
  call form_team(t, [1, 2, 3], stat=status)
  if (status /= stat_stopped_image) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_teams_status_of_stopped
