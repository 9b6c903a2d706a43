! rules: teams/synchronises
! images: 4
! flags: --std f2018
! expect: ok
! One team enters and leaves its construct while the other waits for it to finish.
program teams_others_are_not_awaited
  use, intrinsic :: iso_fortran_env, only: event_type, team_type
  implicit none
  type(team_type) :: half
  type(event_type) :: finished[*]
  integer :: me
  me = this_image()
  form team ((me + 1) / 2, half)
  if (me <= 2) event wait (finished)
  change team (half)
    sync all
  end team
  if (me > 2) event post (finished[me - 2])
  sync all
  if (me == 1) print '(a)', 'ok'
end program teams_others_are_not_awaited
