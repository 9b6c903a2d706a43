! rules: tr-teams/type tr-teams/team-images
! images: 2
! flags: --std tr
! expect: ok
! A variable, an allocated one and a component all start as the empty team.
program tr_teams_starts_empty
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type :: model
    type(image_team) :: team
  end type model
  type(model) :: m
  type(image_team) :: t
  type(image_team), allocatable :: fresh
  integer :: me
  me = this_image()
  allocate (fresh)
  if (size(team_images(t)) + size(team_images(m%team)) + size(team_images(fresh)) /= 0) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_teams_starts_empty
