! rules: tr-teams/same-set
! images: 2
! flags: --std tr
! expect: violation team-misuse
! The members call FORM_TEAM in different statements.
program tr_teams_different_statements
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: t
  integer :: me
  me = this_image()
  if (me == 1) then
    call form_team(t, [1, 2]) ! <-- here
  else
    call form_team(t, [1, 2]) ! <-- here
  end if
end program tr_teams_different_statements
