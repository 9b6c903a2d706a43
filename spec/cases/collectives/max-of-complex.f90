! rules: collectives/arguments
! images: 2
! flags: --std f2018
! expect: reject
! CO_MAX is given a complex number.
program collectives_max_of_complex
  implicit none
  complex :: z = 0
  call co_max(z) ! <-- here
end program collectives_max_of_complex
