! rules: tr-io/shared-error
! images: 2
! flags: --std tr
! expect: violation io-error
! An OPEN of a team fails, and has no IOSTAT=.
program tr_io_missing_file_unguarded
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: n, i
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='absent', status='old', access='direct', recl=4, team=everyone) ! <-- here
end program tr_io_missing_file_unguarded
