! rules: tr-io/flush
! images: 2
! flags: --std tr
! command: check
! expect: violation data-race
! The writer flushes and the images synchronise, but the reader does not flush.
program tr_io_reader_does_not_flush
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: k
  call form_team(everyone, [1, 2])
  open (10, file='table', access='direct', form='formatted', recl=4, team=everyone)
  if (this_image() == 1) write (10, '(i4)', rec=1) 1 ! <-- here
  flush (10)
  sync all
  if (this_image() == 2) read (10, '(i4)', rec=1) k ! <-- here
  close (10)
  if (this_image() == 1) print '(a)', 'ok'
end program tr_io_reader_does_not_flush
