! rules: tr-io/newunit
! images: 3
! flags: --std tr
! expect: ok
! The number is the same even when the images have used up different numbers before.
program tr_io_same_new_unit
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  integer :: number[*], own(3)
  type(image_team) :: everyone
  integer :: me, n, right, i
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  call form_team(everyone, [(i, i = 1, n)])
  do i = 1, me
    open (newunit=own(i), status='scratch')
  end do
  open (newunit=number, file='log', action='write', team=everyone)
  sync all
  if (number /= number[right] .or. number >= -1 .or. any(own(:me) == number)) error stop 11
  close (number)
  if (me == 1) print '(a)', 'ok'
end program tr_io_same_new_unit
