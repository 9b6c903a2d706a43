! rules: tr-io/whole-records tr-io/access
! images: 2 4
! flags: --std tr
! expect: ok
! A record that is built by several statements is not mixed with those of other images.
program tr_io_whole_records
  use, intrinsic :: iso_fortran_env, only: image_team, iostat_end
  implicit none
  integer :: seen(4), check
  type(image_team) :: everyone
  integer :: me, n, i, j, k, round, status
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', status='replace', action='write', team=everyone)
  do round = 1, 3
    write (10, '(i4)', advance='no') me
    sync memory
    write (10, '(2i4)') round, 10 * me + round
  end do
  close (10)
  if (me == 1) then
    seen = 0
    open (11, file='log', action='read')
    do i = 1, 3 * n
      read (11, '(3i4)') j, k, check
      if (check /= 10 * j + k .or. k /= seen(j) + 1) error stop 11
      seen(j) = k
    end do
    read (11, *, iostat=status)
    if (status /= iostat_end) error stop 12
  end if
  if (me == 1) print '(a)', 'ok'
end program tr_io_whole_records
