! rules: teams/association
! images: 2
! flags: --std f2018
! expect: reject
! Two associations have one name.
program teams_association_repeats_name
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: t
  integer :: a[*], b[*]
  form team (1, t)
  change team (t, part[*] => a, part[*] => b) ! <-- here
  end team
end program teams_association_repeats_name
