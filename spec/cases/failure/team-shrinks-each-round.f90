! rules: failure/recovery
! images: 4
! flags: --std f2018
! expect: ok
! One FORM TEAM statement makes a smaller team after each failure.
program failure_team_shrinks_each_round
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: active
  integer :: me, n, round, status
  me = this_image()
  n = num_images()
  do round = 0, 2
    if (me > n - round) fail image
    form team (1, active, stat=status)
    change team (active, stat=status)
      if (num_images() /= n - round) error stop 11
    end team (stat=status)
  end do
  if (me == 1) print '(a)', 'ok'
end program failure_team_shrinks_each_round
