! rules: cosubscripts/coshape
! images: 1 7
! flags: --std f2018
! expect: ok
! COSHAPE is UCOBOUND minus LCOBOUND plus one.
program cosubscripts_coshape
  use, intrinsic :: iso_fortran_env, only: int64
  implicit none
  integer :: x[0:2, 5:*]
  integer :: me, n
  me = this_image()
  n = num_images()
  if (any(coshape(x) /= [3, (n + 2) / 3]) .or. kind(coshape(x, kind=int64)) /= int64) error stop 11
  if (me == 1) print '(a)', 'ok'
end program cosubscripts_coshape
