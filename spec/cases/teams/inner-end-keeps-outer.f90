! rules: teams/allocation teams/nesting teams/established
! images: 4
! flags: --std f2018
! expect: ok
! A coarray of the outer team is used in the inner one, and outlives it.
program teams_inner_end_keeps_outer
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: half, alone
  integer, allocatable :: x[:]
  integer :: me
  me = this_image()
  form team ((me + 1) / 2, half)
  change team (half)
    allocate (x[*])
    form team (this_image(), alone)
    change team (alone)
      x[1] = me
    end team
    sync all
    if (x[1] + x[2] /= 4 * team_number() - 1) error stop 11
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_inner_end_keeps_outer
