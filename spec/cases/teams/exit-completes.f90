! rules: teams/branch teams/synchronises
! images: 3
! flags: --std f2018
! expect: ok
! An EXIT that names the construct, or a branch to END TEAM, still synchronises and restores the team.
program teams_exit_completes
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: everyone
  integer :: x[*]
  integer :: me
  me = this_image()
  form team (1, everyone)
  work: change team (everyone)
    x = me
    if (me == 1) exit work
    if (me == 2) go to 10
    x = 30
  10 end team work
  if (team_number() /= -1 .or. x[1] + x[2] + x[3] /= 33) error stop 11
  if (me == 1) print '(a)', 'ok'
end program teams_exit_completes
