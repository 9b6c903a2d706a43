! rules: critical/image-control
! images: 2
! flags: --std f2008
! expect: reject
! The construct holds a SYNC ALL.
program critical_holds_sync
  implicit none
  critical
    sync all ! <-- here
  end critical
end program critical_holds_sync
