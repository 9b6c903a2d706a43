! rules: tr-teams/includes-self
! images: 2
! flags: --std tr
! expect: violation team-misuse
! An image forms a team that it is not in.
program tr_teams_without_self
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: t
  call form_team(t, [1]) ! <-- here
  sync all
end program tr_teams_without_self
