! rules: critical/branch
! images: 2
! flags: --std f2008
! expect: reject
! GO TO leaves the construct.
program critical_go_to_out
  implicit none
  critical
    go to 10 ! <-- here
  end critical
  10 continue
end program critical_go_to_out
