! rules: tr-io/flush
! images: 2
! flags: --std tr
! expect: ok
! An image that has read a record sees it changed after the next pair of FLUSH statements.
program tr_io_record_rewritten
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, right, k, round
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  call form_team(everyone, [1, 2])
  open (10, file='table', access='direct', form='formatted', recl=4, team=everyone)
  do round = 1, 4
    if (me == 1 + mod(round, 2)) then
      write (10, '(i4)', rec=1) round
      flush (10)
      notify (right)
      query (right)
    else
      query (right)
      flush (10)
      read (10, '(i4)', rec=1) k
      if (k /= round) error stop 11
      notify (right)
    end if
  end do
  close (10)
  if (me == 1) print '(a)', 'ok'
end program tr_io_record_rewritten
