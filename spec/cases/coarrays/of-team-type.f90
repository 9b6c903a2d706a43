! rules: coarrays/type
! images: 2
! flags: --std f2018
! expect: reject
! A coarray is of type TEAM_TYPE.
program coarrays_of_team_type
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: x[*] ! <-- here
end program coarrays_of_team_type
