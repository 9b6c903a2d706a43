! rules: teams/nesting teams/change
! images: 8
! flags: --std f2018
! expect: ok
! A recursive procedure halves its team until one image is left.
program teams_halving
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  integer :: me
  me = this_image()
  call halve(8)
  if (this_image() /= me) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  recursive subroutine halve(expected)
    integer, intent(in) :: expected
    type(team_type) :: half
    integer :: lowest
    lowest = me
    call co_min(lowest)
    if (num_images() /= expected .or. lowest /= me - mod(me - 1, expected)) error stop 12
    if (expected == 1) return
    form team (1 + (me - lowest) / (expected / 2), half)
    change team (half)
      call halve(expected / 2)
    end team
    if (num_images() /= expected) error stop 13
  end subroutine halve
end program teams_halving
