! rules: tr-io/positioning tr-io/access
! images: 2
! flags: --std tr
! expect: ok
! A connect team of one image has none of the limits.
program tr_io_team_of_one_positions
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: alone
  integer :: me, j, k
  me = this_image()
  call form_team(alone, [me])
  open (10, status='scratch', team=alone)
  write (10, *) me
  endfile (10)
  rewind (10)
  read (10, *) j
  backspace (10)
  read (10, *) k
  if (j /= me .or. k /= me) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_io_team_of_one_positions
