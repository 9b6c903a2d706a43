! rules: segments/pure
! images: 2
! flags: --std f2018
! expect: reject
! A collective may be called only where an image control statement may stand.
program segments_collective_in_pure
  implicit none
contains
  pure subroutine total(x)
    integer, intent(inout) :: x
    call co_sum(x) ! <-- here
  end subroutine total
end program segments_collective_in_pure
