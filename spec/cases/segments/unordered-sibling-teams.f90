! rules: segments/unordered-definition
! images: 2
! flags: --std f2018
! command: check
! expect: violation data-race
! SYNC ALL in a team does not order an image of another team.
program segments_unordered_sibling_teams
  use, intrinsic :: iso_fortran_env, only: team_type, initial_team
  implicit none
  type(team_type) :: alone, everyone
  integer :: x[*], me, seen
  me = this_image()
  everyone = get_team(initial_team)
  form team (me, alone)
  change team (alone)
    if (me == 1) x[2, team=everyone] = 1 ! <-- here
    sync all
    if (me == 2) seen = x ! <-- here
  end team
end program segments_unordered_sibling_teams
