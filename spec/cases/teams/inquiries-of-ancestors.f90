! rules: teams/inquiry teams/get-team teams/team-number
! images: 6
! flags: --std f2018
! expect: ok
! The inquiry functions answer for the team that they are given.
program teams_inquiries_of_ancestors
  use, intrinsic :: iso_fortran_env, only: current_team, team_type
  implicit none
  type(team_type) :: everyone, parity
  integer :: grid[2, *]
  integer :: me
  me = this_image()
  everyone = get_team(current_team)
  form team (2 - mod(me, 2), parity, new_index=(me + 1) / 2)
  change team (parity)
    if (this_image(everyone) /= me .or. this_image(get_team()) /= (me + 1) / 2) error stop 11
    if (num_images(everyone) /= 6 .or. num_images(team=parity) /= 3) error stop 12
    if (team_number(everyone) /= -1 .or. team_number(parity) /= 2 - mod(me, 2)) error stop 13
    if (any(this_image(grid, everyone) /= [2 - mod(me, 2), (me + 1) / 2])) error stop 14
    if (this_image(grid, 2, everyone) /= (me + 1) / 2) error stop 15
    if (image_index(grid, [2, 3], everyone) /= 6 .or. image_index(grid, [2, 3]) /= 0) error stop 16
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_inquiries_of_ancestors
