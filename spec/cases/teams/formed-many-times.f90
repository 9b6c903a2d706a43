! rules: teams/form
! images: 4
! flags: --std f2018
! expect: ok
! Teams are formed and used again and again.
program teams_formed_many_times
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: group
  integer :: me, k, round
  me = this_image()
  do round = 1, 200
    form team (1 + mod(me + round, 2), group)
    change team (group)
      k = 1
      call co_sum(k)
      if (k /= 2) error stop 11
    end team
  end do
  if (me == 1) print '(a)', 'ok'
end program teams_formed_many_times
