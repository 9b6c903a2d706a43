! rules: cosubscripts/count
! images: 2
! flags: --std f2008
! expect: reject
! A coarray of corank two gets one cosubscript.
program cosubscripts_too_few
  implicit none
  integer :: x[2, *]
  x[1] = 0 ! <-- here
end program cosubscripts_too_few
