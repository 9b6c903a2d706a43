! rules: tr-io/connect-team tr-io/flush tr-io/flush-team
! images: 3
! flags: --std tr
! expect: ok
! FLUSH may name the connect team, and records may be unformatted.
program tr_io_unformatted_records
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  real :: row(3)
  type(image_team) :: everyone
  integer :: me, n, right, i, k
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  call form_team(everyone, [(i, i = 1, n)])
  inquire (iolength=k) row
  open (10, file='rows', status='new', access='direct', recl=k, team=everyone)
  write (10, rec=me) [1.5, 2.5, 3.5] * me
  flush (10, team=everyone)
  sync team (everyone)
  flush (unit=10, team=everyone)
  read (10, rec=right) row
  if (any(row /= [1.5, 2.5, 3.5] * right)) error stop 11
  close (10)
  if (me == 1) print '(a)', 'ok'
end program tr_io_unformatted_records
