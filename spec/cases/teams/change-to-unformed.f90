! rules: teams/change-value
! images: 2
! flags: --std f2018
! expect: violation team-misuse
! No FORM TEAM has defined the variable.
program teams_change_to_unformed
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: t
  change team (t) ! <-- here
  end team
end program teams_change_to_unformed
