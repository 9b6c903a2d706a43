! rules: teams/sync teams/selector teams/get-team
! images: 4
! flags: --std f2018
! expect: ok
! SYNC TEAM on the parent orders images of different teams.
program teams_sync_ancestor
  use, intrinsic :: iso_fortran_env, only: parent_team, team_type
  implicit none
  type(team_type) :: everyone, parity
  integer :: x[*]
  integer :: me, n, left, right, round
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  everyone = get_team()
  form team (1 + mod(me, 2), parity)
  change team (parity)
    do round = 1, 3
      x[left, team=everyone] = round * me
      sync team (everyone)
      if (x /= round * right) error stop 11
      sync team (get_team(parent_team))
    end do
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_sync_ancestor
