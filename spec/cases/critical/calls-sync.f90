! rules: critical/called-image-control
! images: 2
! flags: --std f2008
! expect: violation lock-misuse
! A procedure that is called from the construct executes SYNC MEMORY.
program critical_calls_sync
  implicit none
  critical
    call fence()
  end critical
contains
  subroutine fence()
    sync memory ! <-- here
  end subroutine fence
end program critical_calls_sync
