! rules: tr-io/positioning
! images: 2
! flags: --std tr
! expect: violation io-error
! A team's unit is backspaced.
program tr_io_backspace
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', action='write', team=everyone)
  write (10, *) me
  backspace (10) ! <-- here
end program tr_io_backspace
