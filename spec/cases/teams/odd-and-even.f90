! rules: teams/form teams/number teams/change teams/team-number teams/variable teams/change-value
! images: 1 2 5
! flags: --std f2018
! expect: ok
! Images that give the same number make one team, whose indices run from one.
program teams_odd_and_even
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: parity
  integer :: me, n, k
  me = this_image()
  n = num_images()
  form team (2 - mod(me, 2), parity)
  if (team_number() /= -1 .or. num_images() /= n) error stop 11
  change team (parity)
    if (team_number() /= 2 - mod(me, 2) .or. num_images() /= (n + mod(me, 2)) / 2) error stop 12
    k = 2**this_image()
    call co_sum(k)
    if (k /= 2**(num_images() + 1) - 2) error stop 13
  end team
  if (team_number() /= -1 .or. num_images() /= n .or. this_image() /= me) error stop 14
  if (me == 1) print '(a)', 'ok'
end program teams_odd_and_even
