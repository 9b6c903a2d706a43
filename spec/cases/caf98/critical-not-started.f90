! rules: caf98/critical-count
! images: 2
! flags: --std caf98
! expect: violation lock-misuse
! There is one END_CRITICAL too many.
program caf98_critical_not_started
  implicit none
  call start_critical()
  call end_critical()
  call end_critical() ! <-- here
end program caf98_critical_not_started
