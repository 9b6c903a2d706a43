! rules: teams/form images/stopped
! images: 3
! flags: --std f2018
! expect: ok
! FORM TEAM reports an image of the current team that has stopped.
program teams_form_with_stopped
  use, intrinsic :: iso_fortran_env, only: stat_stopped_image, team_type
  implicit none
  type(team_type) :: t
  integer :: me, n, status
  me = this_image()
  n = num_images()
  if (me == n) stop
  form team (1, t, stat=status)
  if (status /= stat_stopped_image) error stop 11
  if (me == 1) print '(a)', 'ok'
end program teams_form_with_stopped
