! rules: teams/synchronises
! images: 2 4
! flags: --std f2018
! expect: ok
! What an image did before CHANGE TEAM, or before END TEAM, is seen by its team afterwards.
program teams_entry_and_exit_synchronise
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: everyone
  integer :: x[*], y[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  form team (1, everyone, new_index=me)
  x = me
  change team (everyone)
    if (x[right] /= right) error stop 11
    y = -me
  end team
  if (y[right] /= -right) error stop 12
  if (me == 1) print '(a)', 'ok'
end program teams_entry_and_exit_synchronise
