! rules: tr-teams/member
! images: 2
! flags: --std tr
! expect: violation team-misuse
! The team has not been formed, so it lacks the executing image.
program tr_teams_sync_empty_team
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: t
  sync team (t) ! <-- here
end program tr_teams_sync_empty_team
