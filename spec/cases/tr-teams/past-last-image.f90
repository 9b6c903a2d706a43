! rules: tr-teams/range
! images: 2
! flags: --std tr
! expect: violation team-misuse
! The list names an image that does not exist.
program tr_teams_past_last_image
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: t
  integer :: n, i
  n = num_images()
  call form_team(t, [(i, i = 1, n + 1)]) ! <-- here
end program tr_teams_past_last_image
