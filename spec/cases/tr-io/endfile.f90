! rules: tr-io/positioning
! images: 2
! flags: --std tr
! expect: violation io-error
! An endfile record is written to a team's unit.
program tr_io_endfile
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: n, i
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', action='write', team=everyone)
  endfile (10) ! <-- here
end program tr_io_endfile
