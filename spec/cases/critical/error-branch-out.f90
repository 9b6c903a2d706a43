! rules: critical/branch
! images: 2
! flags: --std f2008
! expect: reject
! END= in a READ leaves the construct.
program critical_error_branch_out
  implicit none
  integer :: k
  critical
    read (*, *, end=10) k ! <-- here
  end critical
  10 continue
end program critical_error_branch_out
