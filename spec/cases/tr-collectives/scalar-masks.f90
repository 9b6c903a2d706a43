! rules: tr-collectives/all tr-collectives/any tr-collectives/count
! images: 1 5
! flags: --std tr
! expect: ok
! One image differs from the rest.
program tr_collectives_scalar_masks
  implicit none
  logical :: mask[*], every[*], some[*]
  integer :: total[*]
  integer :: me, n
  me = this_image()
  n = num_images()
  mask = me /= n
  call co_all(mask, every)
  call co_any(mask=mask, result=some)
  call co_count(mask, total)
  if (every .or. (some .neqv. n > 1) .or. total /= n - 1) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_scalar_masks
