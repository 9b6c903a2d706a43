! rules: teams/change sync/images
! images: 4
! flags: --std f2018
! expect: ok
! An image set holds indices of the current team, and an asterisk means that team.
program teams_sync_images_by_team_index
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: half
  integer :: x[*]
  integer :: me
  me = this_image()
  form team ((me + 1) / 2, half, new_index=1 + mod(me, 2))
  change team (half)
    x[3 - this_image()] = me
    if (this_image() == 1) sync images (*)
    if (this_image() == 2) sync images (1)
    if (x /= me - 1 + 2 * mod(me, 2)) error stop 11
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_sync_images_by_team_index
