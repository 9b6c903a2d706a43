! rules: critical/called-image-control
! images: 2
! flags: --std f2018
! expect: violation lock-misuse
! A procedure that is called from the construct calls a collective.
program critical_calls_collective
  implicit none
  integer :: k
  k = 1
  critical
    call add_up()
  end critical
contains
  subroutine add_up()
    call co_sum(k) ! <-- here
  end subroutine add_up
end program critical_calls_collective
