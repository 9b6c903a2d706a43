! rules: teams/variable
! images: 2
! flags: --std f2018
! expect: reject
! The team number is real.
program teams_real_number
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: t
  form team (1.0, t) ! <-- here
end program teams_real_number
