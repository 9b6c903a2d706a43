! rules: collectives/agreement
! images: 2
! flags: --std f2018
! expect: violation collective-mismatch
! Each image names itself as the source.
program collectives_different_sources
  implicit none
  integer :: me, k
  me = this_image()
  k = me
  call co_broadcast(k, me) ! <-- here
end program collectives_different_sources
