! rules: tr-io/whole-records tr-io/flush
! images: 2
! flags: --std tr
! expect: ok
! A FLUSH does not let out the part of a record that has been written so far.
program tr_io_flush_inside_record
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind, image_team
  implicit none
  type(image_team) :: everyone
  integer(atomic_int_kind) :: ticks[*]
  character(6) :: lines(2)
  integer :: me, i
  me = this_image()
  call form_team(everyone, [1, 2])
  open (10, file='log', status='replace', action='write', team=everyone)
  write (10, '(a)', advance='no') repeat(achar(96 + me), 3)
  flush (10)
  ! Gives the other image time to write.
  do i = 1, 20
    call atomic_define(ticks[1], i)
  end do
  write (10, '(a)') repeat(achar(96 + me), 3)
  close (10)
  if (me == 1) then
    open (11, file='log', action='read')
    read (11, '(a)') lines
    if (minval(lines) /= 'aaaaaa' .or. maxval(lines) /= 'bbbbbb') error stop 11
  end if
  if (me == 1) print '(a)', 'ok'
end program tr_io_flush_inside_record
