! rules: teams/established
! images: 2
! flags: --std f2018
! expect: violation team-misuse
! A coarray that a team allocated is reached through its parent.
program teams_not_established_in_parent
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: everyone, alone
  integer, allocatable :: x[:]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  everyone = get_team()
  form team (me, alone)
  change team (alone)
    allocate (x[*])
    x[right, team=everyone] = 0 ! <-- here
  end team
end program teams_not_established_in_parent
