! rules: critical/image-control
! images: 2
! flags: --std f2008
! expect: reject
! STOP is an image control statement.
program critical_holds_stop
  implicit none
  critical
    stop ! <-- here
  end critical
end program critical_holds_stop
