! rules: cosubscripts/count
! images: 2
! flags: --std f2008
! expect: reject
! A cosubscript is real.
program cosubscripts_real_cosubscript
  implicit none
  integer :: x[*]
  x[1.0] = 0 ! <-- here
end program cosubscripts_real_cosubscript
