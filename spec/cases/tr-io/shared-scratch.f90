! rules: tr-io/scratch
! images: 2 3
! flags: --std tr
! expect: ok
! What one image writes to the scratch file, another reads.
program tr_io_shared_scratch
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, right, i, k
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  call form_team(everyone, [(i, i = 1, n)])
  open (10, status='scratch', access='direct', form='formatted', recl=4, team=everyone)
  write (10, '(i4)', rec=me) 7 * me
  flush (10)
  sync all
  flush (10)
  read (10, '(i4)', rec=right) k
  if (k /= 7 * right) error stop 11
  close (10)
  if (me == 1) print '(a)', 'ok'
end program tr_io_shared_scratch
