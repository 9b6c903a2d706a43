! rules: tr-teams/member
! images: 2
! flags: --std tr
! expect: violation team-misuse
! A value that is copied from another image is undefined.
program tr_teams_sync_team_of_other_image
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: shared[*], copy
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  call form_team(shared, [1, 2])
  sync all
  copy = shared[right] ! <-- here
  sync team (copy) ! <-- here
end program tr_teams_sync_team_of_other_image
