! rules: teams/change
! images: 4
! flags: --std f2018
! expect: ok
! Events, locks and atoms are selected by indices of the current team.
program teams_primitives_by_team_index
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind, event_type, lock_type, team_type
  implicit none
  type(team_type) :: half
  type(event_type) :: done[*]
  type(lock_type) :: guard[*]
  integer(atomic_int_kind) :: hits[*] = 0
  integer :: total[*] = 0
  integer :: me
  me = this_image()
  form team ((me + 1) / 2, half, new_index=1 + mod(me, 2))
  change team (half)
    call atomic_add(hits[1], me)
    lock (guard[1])
    total[1] = total[1] + me
    unlock (guard[1])
    event post (done[1])
    if (this_image() == 1) event wait (done, until_count=2)
  end team
  if (hits /= merge(2 * me - 1, 0, mod(me, 2) == 0) .or. total /= hits) error stop 11
  if (me == 1) print '(a)', 'ok'
end program teams_primitives_by_team_index
