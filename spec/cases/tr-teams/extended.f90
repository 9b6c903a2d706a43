! rules: tr-teams/type
! images: 2
! flags: --std tr
! expect: ok
! The type can be extended.
program tr_teams_extended
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type, extends(image_team) :: named_team
    character(5) :: name
  end type named_team
  type(named_team) :: t
  integer :: me
  me = this_image()
  t%name = 'ocean'
  call form_team(t%image_team, [1, 2])
  sync team (t%image_team)
  if (any(team_images(t%image_team) /= [1, 2]) .or. t%name /= 'ocean') error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_teams_extended
