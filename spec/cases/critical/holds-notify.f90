! rules: critical/image-control
! images: 2
! flags: --std tr
! expect: reject
! NOTIFY is an image control statement.
program critical_holds_notify
  implicit none
  critical
    notify (*) ! <-- here
  end critical
end program critical_holds_notify
