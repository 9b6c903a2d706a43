! rules: teams/form teams/change teams/new-index
! images: 6
! flags: --std f2018
! expect: ok
! Two divisions of the same images are used in turn.
program teams_rows_and_columns
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: row, column
  integer :: me, k, round
  me = this_image()
  form team ((me + 2) / 3, row, new_index=mod(me - 1, 3) + 1)
  form team (mod(me - 1, 3) + 1, column, new_index=(me + 2) / 3)
  do round = 1, 2
    k = me
    change team (row)
      call co_sum(k)
    end team
    if (k /= merge(6, 15, me <= 3)) error stop 11
    change team (column)
      call co_sum(k)
    end team
    if (k /= 21) error stop 12
  end do
  if (me == 1) print '(a)', 'ok'
end program teams_rows_and_columns
