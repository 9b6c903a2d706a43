! rules: teams/change teams/established
! images: 6
! flags: --std f2018
! expect: ok
! A procedure that was written for all images works on a team.
program teams_procedure_is_unchanged
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: third
  integer :: x[*]
  integer :: me
  me = this_image()
  form team (1 + mod(me, 3), third)
  change team (third)
    x = me
    call swap(x)
  end team
  if (x /= modulo(me + 2, 6) + 1) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine swap(v)
    integer, intent(inout) :: v[*]
    integer, allocatable :: copy[:]
    allocate (copy[*], source=v)
    v = copy[num_images() + 1 - this_image()]
  end subroutine swap
end program teams_procedure_is_unchanged
