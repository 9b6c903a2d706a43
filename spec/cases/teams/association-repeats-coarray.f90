! rules: teams/association
! images: 2
! flags: --std f2018
! expect: reject
! Two associations have one selector.
program teams_association_repeats_coarray
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: t
  integer :: a[*]
  form team (1, t)
  change team (t, p[*] => a, q[*] => a) ! <-- here
  end team
end program teams_association_repeats_coarray
