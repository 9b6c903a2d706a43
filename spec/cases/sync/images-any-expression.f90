! rules: sync/image-set-form
! images: 4
! flags: --std f2008
! expect: ok
! A set may be a strided section, and have any integer kind.
program sync_images_any_expression
  use, intrinsic :: iso_fortran_env, only: int8, int64
  implicit none
  integer(int64) :: wide(4)
  integer :: x[*]
  integer :: me
  me = this_image()
  wide = [1, 2, 3, 4]
  x = me
  sync images (wide(2 - mod(me, 2)::2))
  if (x[modulo(me + 1, 4) + 1] /= modulo(me + 1, 4) + 1) error stop 11
  sync images (int(5 - me, int8))
  if (x[5 - me] /= 5 - me) error stop 12
  if (me == 1) print '(a)', 'ok'
end program sync_images_any_expression
