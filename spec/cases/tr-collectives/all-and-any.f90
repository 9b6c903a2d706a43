! rules: tr-collectives/all tr-collectives/any tr-collectives/arguments tr-collectives/agreement
! images: 2
! flags: --std tr
! expect: ok
! The masks are combined element by element.
program tr_collectives_all_and_any
  implicit none
  logical :: mask(4)[*], every(4)[*], some(4)[*]
  integer :: me
  me = this_image()
  mask = [.true., me == 1, me == 2, .false.]
  call co_all(mask, every)
  call co_any(mask, some)
  if (any(every .neqv. [.true., .false., .false., .false.])) error stop 11
  if (any(some .neqv. [.true., .true., .true., .false.])) error stop 12
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_all_and_any
