! rules: tr-teams/form tr-teams/team-images
! images: 5
! flags: --std tr
! expect: ok
! Images outside the team take no part.
program tr_teams_some_images
  use, intrinsic :: iso_fortran_env, only: image_team, int64
  implicit none
  type(image_team) :: few
  integer :: me
  me = this_image()
  if (any(me == [1, 2, 4])) then
    call form_team(images=[4_int64, 2_int64, 1_int64], team=few)
    if (any(team_images(few) /= [1, 2, 4])) error stop 11
  end if
  sync all
  if (me == 1) print '(a)', 'ok'
end program tr_teams_some_images
