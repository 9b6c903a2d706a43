! rules: tr-io/whole-records
! images: 3
! flags: --std tr
! expect: ok
! Unformatted records of different lengths follow each other whole.
program tr_io_unformatted_sequential
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  integer :: row(3), total
  type(image_team) :: everyone
  integer :: me, n, i, k
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', status='replace', form='unformatted', action='write', team=everyone)
  write (10) me, (me, i = 1, me)
  close (10)
  if (me == 1) then
    total = 0
    open (11, file='log', form='unformatted', action='read')
    do i = 1, n
      read (11) k, row(:k)
      total = total + sum(row(:k))
    end do
    if (total /= 14) error stop 11
  end if
  if (me == 1) print '(a)', 'ok'
end program tr_io_unformatted_sequential
