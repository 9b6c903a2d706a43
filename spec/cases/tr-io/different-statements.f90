! rules: tr-io/same-open
! images: 2
! flags: --std tr
! expect: violation io-error
! The images execute different OPEN statements.
program tr_io_different_statements
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  if (me == 1) then
    open (10, file='log', action='write', team=everyone) ! <-- here
  else
    open (10, file='log', action='write', team=everyone) ! <-- here
  end if
end program tr_io_different_statements
