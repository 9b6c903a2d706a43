! rules: tr-io/positioning
! images: 2
! flags: --std tr
! expect: violation io-error
! A team's unit is rewound.
program tr_io_rewind
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: n, i
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', action='write', team=everyone)
  rewind (10) ! <-- here
end program tr_io_rewind
