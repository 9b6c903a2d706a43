! rules: tr-io/close
! images: 2
! flags: --std tr
! expect: violation io-error
! One image keeps the file, and the other deletes it.
program tr_io_different_dispositions
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', action='write', team=everyone)
  close (10, status=merge('keep  ', 'delete', me == 1)) ! <-- here
end program tr_io_different_dispositions
