! rules: tr-collectives/count
! images: 4
! flags: --std tr
! expect: ok
! Each element has its own count, in a result of any integer kind.
program tr_collectives_count
  use, intrinsic :: iso_fortran_env, only: int64
  implicit none
  logical :: mask(2, 2)[*]
  integer(int64) :: total(2, 2)[*]
  integer :: me
  me = this_image()
  mask = reshape([.true., me > 1, me == 3, .false.], [2, 2])
  call co_count(mask, total)
  if (any(total /= reshape([4, 3, 1, 0], [2, 2]))) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_count
