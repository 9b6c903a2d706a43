! rules: caf98/sync-team
! images: 2 5
! flags: --std caf98
! expect: ok
! A running sum passes along overlapping teams, named by a vector on one side and a scalar on the other.
program caf98_team_chain
  implicit none
  integer :: total[*], me
  me = this_image()
  total = me
  if (me > 1) then
    call sync_team(team=[me, me - 1])
    total = total + total[me - 1]
  end if
  if (me < num_images()) call sync_team(me + 1)
  if (total /= me * (me + 1) / 2) error stop 11
  if (this_image() == 1) print '(a)', 'ok'
end program caf98_team_chain
