! rules: tr-teams/member tr-teams/type
! images: 3
! flags: --std tr
! expect: ok
! A copy of the value names the same team, after the variable has been given another.
program tr_teams_copied_on_one_image
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: t, copy
  integer :: me
  me = this_image()
  call form_team(t, [1, 2, 3])
  copy = t
  call form_team(t, [me])
  sync team (copy)
  if (size(team_images(copy)) /= 3 .or. any(team_images(t) /= me)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_teams_copied_on_one_image
