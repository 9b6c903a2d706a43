! rules: tr-io/inquire-team
! images: 3
! flags: --std tr
! expect: ok
! The team is found by unit and by file, can be synchronised, and is empty once the unit is closed.
program tr_io_inquire_team
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: pair, found
  integer :: me
  me = this_image()
  if (me /= 2) then
    call form_team(pair, [3, 1])
    open (10, file='log', action='write', team=pair)
    inquire (10, team=found)
    if (size(team_images(found)) /= 2) error stop 11
    inquire (file='log', team=found)
    if (any(team_images(found) /= [1, 3])) error stop 12
    sync team (found)
    close (10)
  end if
  inquire (10, team=found)
  if (size(team_images(found)) /= 0) error stop 13
  if (me == 1) print '(a)', 'ok'
end program tr_io_inquire_team
