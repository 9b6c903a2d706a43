! rules: teams/sync
! images: 2
! flags: --std f2018
! expect: violation team-misuse
! SYNC TEAM names a team of another division of the parent.
program teams_sync_unrelated
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: a, b
  integer :: me
  me = this_image()
  form team (1, a)
  form team (me, b)
  change team (a)
    sync team (b) ! <-- here
  end team
end program teams_sync_unrelated
