! rules: teams/selector teams/selector-form teams/get-team
! images: 4
! flags: --std f2018
! expect: ok
! TEAM= counts in the initial, the parent or the current team.
program teams_selector_of_each_level
  use, intrinsic :: iso_fortran_env, only: initial_team, parent_team, team_type
  implicit none
  type(team_type) :: reversed, alone, top, above
  integer :: origin[*]
  integer :: me, n, k, status
  me = this_image()
  n = num_images()
  origin = me
  form team (1, reversed, new_index=n + 1 - me)
  change team (reversed)
    form team (me, alone)
    change team (alone)
      top = get_team(initial_team)
      above = get_team(parent_team)
      if (origin[1, team=top] /= 1 .or. origin[1, team=above] /= n .or. origin[1, team=alone] /= me) error stop 11
      status = -1
      k = origin[2, stat=status, team=above]
      if (k /= 3 .or. status /= 0) error stop 12
    end team
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_selector_of_each_level
