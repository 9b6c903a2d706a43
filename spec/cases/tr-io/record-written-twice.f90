! rules: tr-io/unordered-record
! images: 2
! flags: --std tr
! command: check
! expect: violation data-race
! Both images write the first record, in unordered segments.
program tr_io_record_written_twice
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: k
  call form_team(everyone, [1, 2])
  open (10, file='table', access='direct', form='formatted', recl=4, team=everyone)
  k = this_image()
  write (10, '(i4)', rec=1) k ! <-- here
  close (10)
  if (this_image() == 1) print '(a)', 'ok'
end program tr_io_record_written_twice
