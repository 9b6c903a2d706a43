! rules: tr-teams/arguments
! images: 2
! flags: --std tr
! expect: reject
! IMAGES is a scalar.
program tr_teams_scalar_list
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: t
  call form_team(t, 1) ! <-- here
end program tr_teams_scalar_list
