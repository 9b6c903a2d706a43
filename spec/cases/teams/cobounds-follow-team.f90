! rules: teams/change cosubscripts/cobounds
! images: 6
! flags: --std f2018
! expect: ok
! The last upper cobound and the cosubscripts are those of the current team.
program teams_cobounds_follow_team
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: parity
  integer :: grid[2, *]
  integer :: me
  me = this_image()
  form team (2 - mod(me, 2), parity, new_index=(me + 1) / 2)
  change team (parity)
    if (any(ucobound(grid) /= [2, 2]) .or. image_index(grid, [2, 2]) /= 0) error stop 11
    if (image_index(grid, this_image(grid)) /= (me + 1) / 2) error stop 12
  end team
  if (any(ucobound(grid) /= [2, 3])) error stop 13
  if (me == 1) print '(a)', 'ok'
end program teams_cobounds_follow_team
