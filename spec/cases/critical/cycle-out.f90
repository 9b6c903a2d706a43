! rules: critical/branch
! images: 2
! flags: --std f2008
! expect: reject
! CYCLE belongs to a loop around the construct.
program critical_cycle_out
  implicit none
  integer :: i
  do i = 1, 2
    critical
      cycle ! <-- here
    end critical
  end do
end program critical_cycle_out
