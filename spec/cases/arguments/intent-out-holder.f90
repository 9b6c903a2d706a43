! rules: arguments/intent-out
! images: 2
! flags: --std f2008
! expect: reject
! A dummy with a coarray component has INTENT(OUT).
program arguments_intent_out_holder
  implicit none
  type :: field
    real, allocatable :: v[:]
  end type field
contains
  subroutine work(f) ! <-- here
    type(field), intent(out) :: f ! <-- here
  end subroutine work
end program arguments_intent_out_holder
