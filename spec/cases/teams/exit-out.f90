! rules: teams/branch
! images: 2
! flags: --std f2018
! expect: reject
! EXIT belongs to a loop around the construct.
program teams_exit_out
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: t
  form team (1, t)
  do
    change team (t)
      exit ! <-- here
    end team
  end do
end program teams_exit_out
