! rules: locks/definition
! images: 2
! flags: --std f2008
! expect: reject
! A lock is an INTENT(OUT) dummy argument.
program locks_intent_out
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
contains
  subroutine reset(guard) ! <-- here
    type(lock_type), intent(out) :: guard[*] ! <-- here
  end subroutine reset
end program locks_intent_out
