! rules: teams/inquiry
! images: 2
! flags: --std f2018
! expect: violation team-misuse
! NUM_IMAGES is asked about a sibling that does not exist.
program teams_size_of_unknown_number
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: t
  form team (1, t)
  change team (t)
    print *, num_images(team_number=2) ! <-- here
  end team
end program teams_size_of_unknown_number
