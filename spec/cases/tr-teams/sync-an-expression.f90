! rules: tr-teams/sync-variable
! images: 2
! flags: --std tr
! expect: reject
! SYNC TEAM is given a value that is no variable.
program tr_teams_sync_an_expression
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: t
  call form_team(t, [1, 2])
  sync team ((t)) ! <-- here
end program tr_teams_sync_an_expression
