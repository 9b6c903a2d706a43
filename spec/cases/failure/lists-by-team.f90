! rules: failure/lists failure/image-status
! images: 4
! flags: --std f2018
! expect: ok
! A failed image is listed by its index in the team asked about, and only in its own teams.
program failure_lists_by_team
  use, intrinsic :: iso_fortran_env, only: stat_failed_image, team_type
  implicit none
  type(team_type) :: everyone, half
  integer :: me, status
  me = this_image()
  everyone = get_team()
  form team ((me + 1) / 2, half, new_index=2 - mod(me, 2))
  change team (half)
    sync team (everyone)
    if (me == 4) fail image
    sync team (everyone, stat=status)
    if (size(failed_images(everyone)) /= 1 .or. size(failed_images()) /= team_number() - 1) error stop 11
    if (any(failed_images(everyone) /= 4) .or. any(failed_images() /= 2)) error stop 12
    if (image_status(4, everyone) /= stat_failed_image) error stop 13
    if (image_status(2) /= merge(stat_failed_image, 0, me == 3)) error stop 14
  end team (stat=status)
  if (status /= merge(stat_failed_image, 0, me == 3)) error stop 15
  if (me == 1) print '(a)', 'ok'
end program failure_lists_by_team
