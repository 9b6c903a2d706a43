! rules: tr-io/access
! images: 2
! flags: --std tr
! expect: violation io-error
! A team opens a file for stream access.
program tr_io_stream
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: n, i
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', access='stream', action='write', team=everyone) ! <-- here
end program tr_io_stream
