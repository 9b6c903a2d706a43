! rules: tr-teams/same-set
! images: 3
! flags: --std tr
! expect: violation team-misuse
! One image leaves out a member that the others list.
program tr_teams_different_sets
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: t
  integer :: me, i
  me = this_image()
  call form_team(t, [(i, i = 1, merge(2, 3, me == 1))]) ! <-- here
  sync all
end program tr_teams_different_sets
