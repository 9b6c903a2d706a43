! rules: images/stopped sync/images
! images: 3
! flags: --std f2008
! expect: ok
! A SYNC IMAGES that meets a stopped image still counts for the active ones, so later ones match as they should.
program images_stopped_among_partners
  use, intrinsic :: iso_fortran_env, only: stat_stopped_image
  implicit none
  integer :: x[*]
  integer :: me, round, status
  me = this_image()
  if (me == 3) stop
  sync images (*, stat=status)
  if (status /= stat_stopped_image) error stop 11
  do round = 1, 3
    x = round
    sync images (3 - me)
    if (x[3 - me] /= round) error stop 12
    sync images (3 - me)
  end do
  if (me == 1) print '(a)', 'ok'
end program images_stopped_among_partners
