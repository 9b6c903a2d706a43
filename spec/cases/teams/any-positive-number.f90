! rules: teams/number teams/team-number
! images: 3
! flags: --std f2018
! expect: ok
! Team numbers need not be small or consecutive, nor of default kind.
program teams_any_positive_number
  use, intrinsic :: iso_fortran_env, only: int64, team_type
  implicit none
  type(team_type) :: group
  integer :: me
  me = this_image()
  form team (merge(2000000000_int64, 7_int64, me == 2), group)
  change team (group)
    if (team_number() /= merge(2000000000, 7, me == 2) .or. num_images() /= merge(1, 2, me == 2)) error stop 11
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_any_positive_number
