! rules: teams/change collectives/image
! images: 6
! flags: --std f2018
! expect: ok
! SOURCE_IMAGE and RESULT_IMAGE count in the current team.
program teams_collectives_by_team_index
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: parity
  integer :: me, k
  me = this_image()
  form team (2 - mod(me, 2), parity, new_index=(me + 1) / 2)
  change team (parity)
    k = me
    call co_broadcast(k, 3)
    if (k /= 4 + team_number()) error stop 11
    k = me
    call co_sum(k, result_image=2)
    if (this_image() == 2) then
      if (k /= 6 + 3 * team_number()) error stop 12
    end if
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_collectives_by_team_index
