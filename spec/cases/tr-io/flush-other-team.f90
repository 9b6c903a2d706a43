! rules: tr-io/flush-team
! images: 2
! flags: --std tr
! expect: violation io-error
! FLUSH names a team that is not the connect team.
program tr_io_flush_other_team
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: alone
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  call form_team(alone, [me])
  open (10, file='log', action='write', team=everyone)
  flush (10, team=alone) ! <-- here
  close (10)
end program tr_io_flush_other_team
