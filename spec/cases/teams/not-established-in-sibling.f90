! rules: teams/established
! images: 2
! flags: --std f2018
! expect: violation team-misuse
! A coarray that a team allocated is reached in a sibling.
program teams_not_established_in_sibling
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: alone
  integer, allocatable :: x[:]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  form team (me, alone)
  change team (alone)
    allocate (x[*])
    x[1, team_number=right] = 0 ! <-- here
  end team
end program teams_not_established_in_sibling
