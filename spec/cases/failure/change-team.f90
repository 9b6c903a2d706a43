! rules: failure/synchronisation
! images: 3
! flags: --std f2018
! expect: ok
! A team with a failed image is entered and left by the others.
program failure_change_team
  use, intrinsic :: iso_fortran_env, only: stat_failed_image, team_type
  implicit none
  type(team_type) :: everyone
  integer :: me, status
  me = this_image()
  form team (5, everyone, new_index=me, stat=status)
  if (me == 3) fail image
  change team (everyone, stat=status)
    if (status /= stat_failed_image .or. team_number() /= 5 .or. num_images() /= 3) error stop 11
  end team (stat=status)
  if (status /= stat_failed_image .or. team_number() /= -1) error stop 12
  if (me == 1) print '(a)', 'ok'
end program failure_change_team
