! rules: teams/form teams/change-value
! images: 4
! flags: --std f2018
! expect: ok
! A variable is given a new team in each round, and a copy still names the old one.
program teams_formed_again
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: groups(2)
  integer :: me, n, round
  me = this_image()
  n = num_images()
  form team (1, groups(1))
  do round = 1, 3
    groups(2) = groups(1)
    form team (merge(1, 2, me <= round), groups(1))
    change team (groups(1))
      if (num_images() /= merge(round, n - round, me <= round)) error stop 11
    end team
    change team (groups(2))
      if (num_images() /= merge(round - 1, n - round + 1, me < round)) error stop 12
    end team
  end do
  if (me == 1) print '(a)', 'ok'
end program teams_formed_again
