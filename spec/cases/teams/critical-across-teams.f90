! rules: teams/change critical/exclusion
! images: 4
! flags: --std f2018
! expect: ok
! A CRITICAL construct keeps out the images of other teams too.
program teams_critical_across_teams
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind, team_type
  implicit none
  type(team_type) :: everyone, half
  integer(atomic_int_kind) :: inside[*]
  integer :: me, i, k
  me = this_image()
  everyone = get_team()
  form team ((me + 1) / 2, half)
  change team (half)
    critical
      call atomic_define(inside[1, team=everyone], me)
      do i = 1, 200
        call atomic_ref(k, inside[1, team=everyone])
        if (k /= me) error stop 11
      end do
    end critical
  end team
  sync all
  if (me == 1) print '(a)', 'ok'
end program teams_critical_across_teams
