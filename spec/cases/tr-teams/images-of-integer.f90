! rules: tr-teams/arguments
! images: 2
! flags: --std tr
! expect: reject
! TEAM_IMAGES is given an integer.
program tr_teams_images_of_integer
  implicit none
  print *, team_images(1) ! <-- here
end program tr_teams_images_of_integer
