! rules: teams/selector-number
! images: 5
! flags: --std f2018
! expect: ok
! TEAM_NUMBER= reaches a sibling of another size, for reading and for writing.
program teams_selector_of_sibling
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: side
  integer :: origin[*], note[*] = 0
  integer :: me
  me = this_image()
  origin = me
  form team (merge(10, 20, me <= 2), side, new_index=merge(me, 6 - me, me <= 2))
  change team (side)
    if (origin[2, team_number=10] /= 2 .or. origin[1, team_number=20] /= 5 .or. origin[3, team_number=20] /= 3) error stop 11
    if (me == 1) note[2, team_number=20] = 9
  end team
  sync all
  if (note /= merge(9, 0, me == 4)) error stop 12
  if (me == 1) print '(a)', 'ok'
end program teams_selector_of_sibling
