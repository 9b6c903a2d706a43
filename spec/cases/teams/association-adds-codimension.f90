! rules: teams/association
! images: 4
! flags: --std f2018
! expect: ok
! An allocatable coarray of corank one is seen as a grid.
program teams_association_adds_codimension
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: everyone
  integer, allocatable :: line[:]
  integer :: me, n
  me = this_image()
  n = num_images()
  allocate (line[*], source=me)
  form team (1, everyone, new_index=me)
  change team (everyone, grid[n / 2, -1:*] => line)
    if (grid[1, 0] /= 3 .or. any(this_image(grid) /= [2 - mod(me, 2), (me - 1) / 2 - 1])) error stop 11
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_association_adds_codimension
