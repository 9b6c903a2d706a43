! rules: teams/new-index teams/change
! images: 1 4
! flags: --std f2018
! expect: ok
! NEW_INDEX= decides which image a cosubscript names.
program teams_reversed_indices
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: reversed
  integer :: origin[*]
  integer :: me, n, i
  me = this_image()
  n = num_images()
  origin = me
  form team (1, reversed, new_index=n + 1 - me)
  change team (reversed)
    if (this_image() /= n + 1 - me) error stop 11
    if (any([(origin[i], i = 1, n)] /= [(i, i = n, 1, -1)])) error stop 12
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_reversed_indices
