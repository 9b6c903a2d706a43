! rules: cosubscripts/inquiry-argument
! images: 2
! flags: --std f2008
! expect: reject
! DIM is greater than the corank.
program cosubscripts_dim_past_corank
  implicit none
  integer :: x(2, 2)[*]
  print *, ucobound(x, 2) ! <-- here
end program cosubscripts_dim_past_corank
