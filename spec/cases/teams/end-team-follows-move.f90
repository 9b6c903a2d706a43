! rules: teams/allocation allocation/move-alloc
! images: 2
! flags: --std f2018
! expect: ok
! END TEAM deallocates a coarray under the name that it was moved to.
program teams_end_team_follows_move
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: everyone
  integer, allocatable :: first[:], second[:]
  integer :: me
  me = this_image()
  form team (1, everyone)
  change team (everyone)
    allocate (first[*])
    call move_alloc(first, second)
  end team
  if (allocated(first) .or. allocated(second)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program teams_end_team_follows_move
