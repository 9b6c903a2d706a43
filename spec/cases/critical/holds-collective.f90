! rules: critical/image-control
! images: 2
! flags: --std f2018
! expect: reject
! The construct calls a collective.
program critical_holds_collective
  implicit none
  integer :: k
  k = 1
  critical
    call co_sum(k) ! <-- here
  end critical
end program critical_holds_collective
