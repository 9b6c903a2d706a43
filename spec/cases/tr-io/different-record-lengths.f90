! rules: tr-io/same-open
! images: 2
! flags: --std tr
! expect: violation io-error
! Each image gives another RECL=.
program tr_io_different_record_lengths
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='table', access='direct', recl=4 * me, team=everyone) ! <-- here
end program tr_io_different_record_lengths
