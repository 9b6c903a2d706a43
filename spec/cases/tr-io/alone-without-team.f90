! rules: tr-io/connect-team tr-io/inquire-team tr-io/positioning
! images: 3
! flags: --std tr
! expect: ok
! Without TEAM=, one unit number is a different connection on each image.
program tr_io_alone_without_team
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: t
  integer :: me, k
  me = this_image()
  open (10, file='own' // achar(48 + me), status='replace')
  write (10, *) me
  sync all
  rewind (10)
  read (10, *) k
  inquire (10, team=t)
  if (k /= me .or. size(team_images(t)) /= 1 .or. any(team_images(t) /= me)) error stop 11
  close (10)
  if (me == 1) print '(a)', 'ok'
end program tr_io_alone_without_team
