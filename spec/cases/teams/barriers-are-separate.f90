! rules: teams/change sync/all
! images: 4 5
! flags: --std f2018
! expect: ok
! Teams execute SYNC ALL different numbers of times.
program teams_barriers_are_separate
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: parity
  integer :: x[*]
  integer :: me, i, round
  me = this_image()
  form team (1 + mod(me, 2), parity)
  change team (parity)
    do round = 1, 3 * team_number()
      x = round
      sync all
      if (any([(x[i], i = 1, num_images())] /= round)) error stop 11
      sync all
    end do
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_barriers_are_separate
