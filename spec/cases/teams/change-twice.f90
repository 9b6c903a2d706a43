! rules: teams/change-value
! images: 2
! flags: --std f2018
! expect: violation team-misuse
! The team was formed from the parent of the current team.
program teams_change_twice
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: t
  form team (1, t)
  change team (t)
    change team (t) ! <-- here
    end team
  end team
end program teams_change_twice
