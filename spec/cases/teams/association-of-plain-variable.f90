! rules: teams/association
! images: 2
! flags: --std f2018
! expect: reject
! The selector of an association is no coarray.
program teams_association_of_plain_variable
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: t
  integer :: k
  form team (1, t)
  change team (t, part[*] => k) ! <-- here
  end team
end program teams_association_of_plain_variable
