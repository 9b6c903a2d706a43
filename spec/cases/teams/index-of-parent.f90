! rules: cosubscripts/range
! images: 4
! flags: --std f2018
! expect: violation invalid-image
! An index of the initial team names no image of a smaller one.
program teams_index_of_parent
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: half
  integer :: x[*]
  integer :: me
  me = this_image()
  form team ((me + 1) / 2, half)
  change team (half)
    x[me] = 0 ! <-- here
  end team
end program teams_index_of_parent
