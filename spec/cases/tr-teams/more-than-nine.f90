! rules: tr-teams/team-images
! images: 12
! flags: --std tr
! expect: ok
! The order is that of numbers, whatever their digits.
program tr_teams_more_than_nine
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = n, 1, -1)])
  if (any(team_images(everyone) /= [(i, i = 1, n)])) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_teams_more_than_nine
