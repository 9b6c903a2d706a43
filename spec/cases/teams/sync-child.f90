! rules: teams/sync
! images: 4
! flags: --std f2018
! expect: ok
! SYNC TEAM on a child orders its images without entering it, and waits for no others.
program teams_sync_child
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: half
  integer :: x[*]
  integer :: me, round
  me = this_image()
  form team ((me + 1) / 2, half)
  do round = 1, merge(1, 3, me > 2)
    x = round
    sync team (half)
    if (x[me - 1 + 2 * mod(me, 2)] /= round) error stop 11
    sync team (half)
  end do
  sync all
  if (me == 1) print '(a)', 'ok'
end program teams_sync_child
