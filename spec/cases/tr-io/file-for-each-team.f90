! rules: tr-io/connect-team
! images: 4
! flags: --std tr
! expect: ok
! Two teams use one unit number for two files.
program tr_io_file_for_each_team
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: half
  integer :: me, j, k
  me = this_image()
  j = (me + 1) / 2
  call form_team(half, [2 * j - 1, 2 * j])
  open (10, file='half' // achar(48 + j), status='replace', access='direct', form='formatted', recl=4, team=half)
  write (10, '(i4)', rec=2 - mod(me, 2)) me
  flush (10)
  sync all
  flush (10)
  read (10, '(i4)', rec=1) k
  if (k /= 2 * j - 1) error stop 11
  close (10)
  if (me == 1) print '(a)', 'ok'
end program tr_io_file_for_each_team
