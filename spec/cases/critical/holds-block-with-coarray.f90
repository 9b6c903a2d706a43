! rules: critical/image-control
! images: 2
! flags: --std f2008
! expect: reject
! The end of a BLOCK that deallocates a coarray is an image control statement.
program critical_holds_block_with_coarray
  implicit none
  critical
    block ! <-- here
      integer, allocatable :: x[:] ! <-- here
    end block ! <-- here
  end critical
end program critical_holds_block_with_coarray
