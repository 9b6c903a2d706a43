! rules: events/definition
! images: 2
! flags: --std f2018
! expect: reject
! An event is an INTENT(OUT) dummy argument.
program events_intent_out
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
contains
  subroutine reset(e) ! <-- here
    type(event_type), intent(out) :: e[*] ! <-- here
  end subroutine reset
end program events_intent_out
