! rules: teams/association
! images: 4
! flags: --std f2018
! expect: ok
! The new name has the new cobounds and the same data, and the old name still works.
program teams_association
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: column
  integer :: big(2)[2, *]
  integer :: me
  me = this_image()
  big = [me, 0]
  form team ((me + 1) / 2, column, new_index=2 - mod(me, 2))
  change team (column, part[0:*] => big)
    if (lcobound(part, 1) /= 0 .or. ucobound(part, 1) /= 1 .or. size(part) /= 2) error stop 11
    if (part(1)[0] /= 2 * team_number() - 1 .or. big(1)[2, 1] /= 2 * team_number()) error stop 12
    part(2)[2 - this_image()] = me
  end team
  if (big(2) /= me - 1 + 2 * mod(me, 2)) error stop 13
  if (me == 1) print '(a)', 'ok'
end program teams_association
