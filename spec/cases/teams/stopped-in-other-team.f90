! rules: teams/change images/stopped
! images: 4
! flags: --std f2018
! expect: ok
! An image that has stopped does not disturb a team that it is not in.
program teams_stopped_in_other_team
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: half
  integer :: me, k, status
  me = this_image()
  form team ((me + 1) / 2, half)
  if (me > 2) stop
  do while (size(stopped_images()) < 2)
    sync images (3, stat=status)
    sync images (4, stat=status)
  end do
  change team (half)
    sync all
    k = me
    call co_sum(k)
    if (k /= 3 .or. size(stopped_images()) /= 0) error stop 11
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_stopped_in_other_team
