! rules: access/pure
! images: 2
! flags: --std f2008
! expect: reject
! A pure subroutine defines a coindexed object.
program access_pure_writes
  implicit none
contains
  pure subroutine send(x)
    integer, intent(inout) :: x[*]
    x[1] = 0 ! <-- here
  end subroutine send
end program access_pure_writes
