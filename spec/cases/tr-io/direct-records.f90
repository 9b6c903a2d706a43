! rules: tr-io/connect-team tr-io/flush tr-io/access tr-io/same-open tr-io/team-variable tr-io/close
! images: 1 2 4
! flags: --std tr
! expect: ok
! Each image writes a record, and after FLUSH, a synchronisation and FLUSH reads them all.
program tr_io_direct_records
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i, k, round
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='table', status='replace', access='direct', form='formatted', recl=8, team=everyone)
  do round = 1, 2
    write (10, '(i8)', rec=me) 100 * round + me
    flush (10)
    sync all
    flush (10)
    do i = 1, n
      read (10, '(i8)', rec=i) k
      if (k /= 100 * round + i) error stop 11
    end do
    sync all
  end do
  close (10)
  if (me == 1) print '(a)', 'ok'
end program tr_io_direct_records
