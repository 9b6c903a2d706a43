! rules: dialects/feature
! images: 2
! flags: --std f2023
! expect: reject
! IMAGE_TEAM belongs to the TR alone.
program dialects_image_team_in_2023
  use, intrinsic :: iso_fortran_env, only: image_team ! <-- here
  implicit none
end program dialects_image_team_in_2023
