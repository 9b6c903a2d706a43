! rules: tr-io/nextrec
! images: 3
! flags: --std tr
! expect: ok
! What other images transfer does not move an image's next record.
program tr_io_next_record_by_image
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, right, i, j, k
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='table', access='direct', form='formatted', recl=4, team=everyone)
  inquire (10, nextrec=k)
  if (k /= 1) error stop 11
  write (10, '(i4)', rec=10 * me) me
  flush (10)
  sync all
  inquire (10, nextrec=k)
  if (k /= 10 * me + 1) error stop 12
  flush (10)
  read (10, '(i4)', rec=10 * right) j
  inquire (10, nextrec=k)
  if (k /= 10 * right + 1) error stop 13
  close (10)
  if (me == 1) print '(a)', 'ok'
end program tr_io_next_record_by_image
