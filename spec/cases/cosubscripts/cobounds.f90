! rules: cosubscripts/cobounds cosubscripts/inquiry-argument
! images: 1 10 15
! flags: --std f2008
! expect: ok
! The last upper cobound is the last cosubscript of the last image.
program cosubscripts_cobounds
  use, intrinsic :: iso_fortran_env, only: int64
  implicit none
  integer :: b[10, *], c(2)[-2:0, 4:*]
  integer :: me, n
  me = this_image()
  n = num_images()
  if (any(lcobound(b) /= 1) .or. any(ucobound(b) /= [10, (n + 9) / 10])) error stop 11
  if (lcobound(c, 1) /= -2 .or. lcobound(c, dim=2) /= 4 .or. ucobound(c, 1) /= 0 .or. ucobound(c, &
      2) /= 3 + (n + 2) / 3) error stop 12
  if (kind(ucobound(b, 1, kind=int64)) /= int64) error stop 13
  if (me == 1) print '(a)', 'ok'
end program cosubscripts_cobounds
