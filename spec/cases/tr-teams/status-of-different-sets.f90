! rules: tr-teams/status tr-teams/same-set
! images: 3
! flags: --std tr
! expect: ok
! Images that name each other, but not the same set, all get an error.
program tr_teams_status_of_different_sets
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: t
  integer, allocatable :: list(:)
  integer :: me, status
  me = this_image()
  list = [1, 2, 3]
  if (me == 1) list = [1, 2]
  call form_team(t, list, stat=status)
  if (status <= 0) error stop 11
  sync all
  if (me == 1) print '(a)', 'ok'
end program tr_teams_status_of_different_sets
