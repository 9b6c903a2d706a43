! rules: tr-teams/repeated
! images: 2
! flags: --std tr
! expect: violation team-misuse
! The list names an image twice.
program tr_teams_image_twice
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: t
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  call form_team(t, [left, me, right]) ! <-- here
end program tr_teams_image_twice
