! rules: tr-teams/team-images
! images: 12
! flags: --std tr
! expect: ok
! The order is that of numbers, whatever their digits.
program tr_teams_more_than_nine
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: others
  integer :: me, n, i
  me = this_image()
  n = num_images()
  if (me > 1) then
    call form_team(others, [(i, i = n, 2, -1)])
    if (any(team_images(others) /= [(i, i = 2, n)])) error stop 11
  end if
  if (me == 1) print '(a)', 'ok'
end program tr_teams_more_than_nine
