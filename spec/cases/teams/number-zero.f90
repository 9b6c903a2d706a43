! rules: teams/number
! images: 2
! flags: --std f2018
! expect: violation team-misuse
! An even image gives the team number zero.
program teams_number_zero
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: parity
  integer :: me
  me = this_image()
  form team (mod(me, 2), parity) ! <-- here
end program teams_number_zero
