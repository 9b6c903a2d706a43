! rules: tr-collectives/team tr-collectives/findloc tr-collectives/maxloc tr-collectives/minloc
! images: 5
! flags: --std tr
! expect: ok
! A location is an index among all images, and first means lowest whatever the order of the list.
program tr_collectives_locations_are_global
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: few
  integer :: x[*], at(4)[*]
  integer :: me
  me = this_image()
  x = merge(9, 1, me == 4)
  if (me == 2 .or. me >= 4) then
    call form_team(few, [5, 4, 2])
    call co_maxloc(x, at(1), few)
    call co_minloc(x, at(2), few)
    call co_findloc(x, 1, at(3), few)
    call co_findloc(x, 1, at(4), few, .true.)
    if (any(at /= [4, 2, 2, 5])) error stop 11
  end if
  sync all
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_locations_are_global
