! rules: notify/put teams/change
! images: 4
! flags: --std f2023
! expect: ok
! The notification goes to the image that gets the data.
program notify_in_a_team
  use, intrinsic :: iso_fortran_env, only: notify_type, team_type
  implicit none
  type(team_type) :: half
  type(notify_type) :: arrived[*]
  integer :: inbox[*]
  integer :: me
  me = this_image()
  form team ((me + 1) / 2, half)
  change team (half)
    inbox[3 - this_image(), notify=arrived] = me
    notify wait (arrived)
    if (inbox /= me - 1 + 2 * mod(me, 2)) error stop 11
  end team
  if (me == 1) print '(a)', 'ok'
end program notify_in_a_team
