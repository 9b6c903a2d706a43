! rules: critical/image-control
! images: 2
! flags: --std f2008
! expect: reject
! One construct holds another.
program critical_holds_critical
  implicit none
  critical
    critical ! <-- here
    end critical
  end critical
end program critical_holds_critical
