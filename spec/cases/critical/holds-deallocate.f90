! rules: critical/image-control
! images: 2
! flags: --std f2008
! expect: reject
! The construct deallocates a coarray.
program critical_holds_deallocate
  implicit none
  integer, allocatable :: x[:]
  allocate (x[*])
  critical
    deallocate (x) ! <-- here
  end critical
end program critical_holds_deallocate
