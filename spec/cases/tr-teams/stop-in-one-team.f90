! rules: tr-teams/sync images/stopped
! images: 4
! flags: --std tr
! expect: ok
! One team stops early. The other works on, reads its data, and learns of it at SYNC ALL.
program tr_teams_stop_in_one_team
  use, intrinsic :: iso_fortran_env, only: image_team, stat_stopped_image
  implicit none
  type(image_team) :: mine, everyone
  integer :: x[*]
  integer :: me, status
  me = this_image()
  x = me
  call form_team(everyone, [1, 2, 3, 4])
  call form_team(mine, merge([1, 2], [3, 4], me <= 2))
  if (me > 2) stop
  sync all (stat=status)
  if (status /= stat_stopped_image .or. x[me + 2] /= me + 2) error stop 11
  sync team (everyone, stat=status)
  if (status /= stat_stopped_image) error stop 12
  sync team (mine, stat=status)
  if (status /= 0) error stop 13
  if (me == 1) print '(a)', 'ok'
end program tr_teams_stop_in_one_team
