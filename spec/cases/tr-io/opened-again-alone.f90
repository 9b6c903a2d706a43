! rules: tr-io/reopen
! images: 2
! flags: --std tr
! expect: violation io-error
! One image opens the team's file again without TEAM=.
program tr_io_opened_again_alone
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', action='write', team=everyone)
  if (me == 1) open (10, file='log', action='write') ! <-- here
  close (10)
end program tr_io_opened_again_alone
