! rules: collectives/agreement
! images: 2 3
! flags: --std f2018
! expect: violation collective-mismatch
! One image sums while the others take a maximum.
program collectives_different_collectives
  implicit none
  integer :: me, k
  me = this_image()
  k = me
  if (me == 1) then
    call co_sum(k) ! <-- here
  else
    call co_max(k) ! <-- here
  end if
end program collectives_different_collectives
