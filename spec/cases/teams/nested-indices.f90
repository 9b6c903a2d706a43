! rules: teams/nesting teams/new-index
! images: 8
! flags: --std f2018
! expect: ok
! The indices of a nested team map through those of its parent.
program teams_nested_indices
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: outer, inner
  integer :: origin[*]
  integer :: me
  me = this_image()
  origin = me
  form team (2 - mod(me, 2), outer, new_index=5 - (me + 1) / 2)
  change team (outer)
    form team ((this_image() + 1) / 2, inner, new_index=2 - mod(this_image(), 2))
    change team (inner)
      if (origin[1] /= merge(8, 4, me > 4) - mod(me, 2) .or. origin[2] /= origin[1] - 2) error stop 11
    end team
    if (team_number() /= 2 - mod(me, 2)) error stop 12
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_nested_indices
