! rules: tr-teams/form tr-teams/team-images tr-teams/arguments
! rules: tr-teams/same-set tr-teams/range tr-teams/repeated tr-teams/includes-self
! images: 1 4
! flags: --std tr
! expect: ok
! Each image lists the members in an order of its own, and TEAM_IMAGES sorts them.
program tr_teams_any_order
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, cshift([(i, i = n, 1, -1)], me))
  if (size(team_images(everyone)) /= n) error stop 11
  if (any(team_images(everyone) /= [(i, i = 1, n)])) error stop 12
  if (me == 1) print '(a)', 'ok'
end program tr_teams_any_order
