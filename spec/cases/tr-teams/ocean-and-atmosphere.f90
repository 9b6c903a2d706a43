! rules: tr-teams/sync tr-teams/sync-variable tr-teams/member
! images: 4 5
! flags: --std tr
! expect: ok
! Two teams synchronise different numbers of times between two SYNC ALL statements.
program tr_teams_ocean_and_atmosphere
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: mine
  integer :: x[*]
  integer, allocatable :: members(:)
  integer :: me, n, i, round, status
  me = this_image()
  n = num_images()
  if (me <= n / 2) then
    call form_team(mine, [(i, i = 1, n / 2)])
  else
    call form_team(mine, [(i, i = n / 2 + 1, n)])
  end if
  members = team_images(mine)
  do round = 1, merge(2, 5, me <= n / 2)
    x = round
    sync team (mine)
    if (any([(x[members(i)], i = 1, size(members))] /= round)) error stop 11
    sync team (mine, stat=status)
    if (status /= 0) error stop 12
  end do
  sync all
  if (me == 1) print '(a)', 'ok'
end program tr_teams_ocean_and_atmosphere
