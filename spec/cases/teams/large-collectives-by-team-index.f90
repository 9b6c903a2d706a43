! rules: teams/change collectives/result-image collectives/broadcast
! images: 4
! flags: --std f2018
! expect: ok
! Large arrays come from, and go to, an index of the current team.
program teams_large_collectives_by_team_index
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: parity
  integer :: a(5000)
  integer :: me
  me = this_image()
  form team (2 - mod(me, 2), parity, new_index=3 - (me + 1) / 2)
  change team (parity)
    a = me
    call co_broadcast(a, 1)
    if (any(a /= 2 + team_number())) error stop 11
    a = me
    call co_sum(a, result_image=2)
    if (this_image() == 2) then
      if (any(a /= 2 + 2 * team_number())) error stop 12
    end if
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_large_collectives_by_team_index
