! rules: teams/variable
! images: 2
! flags: --std f2018
! expect: reject
! CHANGE TEAM is given an array.
program teams_change_to_array
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: t(2)
  change team (t) ! <-- here
  end team
end program teams_change_to_array
