! rules: critical/branch
! images: 2
! flags: --std f2008
! expect: reject
! RETURN leaves the construct.
program critical_return_out
  implicit none
contains
  subroutine leave()
    critical
      return ! <-- here
    end critical
  end subroutine leave
end program critical_return_out
