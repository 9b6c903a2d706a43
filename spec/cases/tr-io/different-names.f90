! rules: tr-io/same-open
! images: 2
! flags: --std tr
! expect: violation io-error
! Each image gives another file name.
program tr_io_different_names
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log' // achar(48 + me), action='write', team=everyone) ! <-- here
end program tr_io_different_names
