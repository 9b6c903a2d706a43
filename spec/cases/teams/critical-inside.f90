! rules: teams/change critical/exclusion
! images: 4
! flags: --std f2018
! expect: ok
! A CRITICAL construct works inside a team.
program teams_critical_inside
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: half
  integer :: total[*] = 0
  integer :: me
  me = this_image()
  form team ((me + 1) / 2, half)
  change team (half)
    critical
      total[1] = total[1] + me
    end critical
    sync all
    if (total[1] /= 4 * team_number() - 1) error stop 11
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_critical_inside
