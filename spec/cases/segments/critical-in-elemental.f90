! rules: segments/pure
! images: 2
! flags: --std f2008
! expect: reject
! An elemental subroutine is pure, and CRITICAL is an image control statement.
program segments_critical_in_elemental
  implicit none
contains
  elemental subroutine bump(x)
    integer, intent(inout) :: x
    critical ! <-- here
      x = x + 1
    end critical
  end subroutine bump
end program segments_critical_in_elemental
