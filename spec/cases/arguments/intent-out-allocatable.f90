! rules: arguments/intent-out
! images: 2
! flags: --std f2008
! expect: reject
! An allocatable coarray dummy has INTENT(OUT).
program arguments_intent_out_allocatable
  implicit none
contains
  subroutine work(x) ! <-- here
    integer, allocatable, intent(out) :: x[:] ! <-- here
  end subroutine work
end program arguments_intent_out_allocatable
