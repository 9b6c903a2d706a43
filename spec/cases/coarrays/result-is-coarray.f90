! rules: coarrays/function-result
! images: 2
! flags: --std f2008
! expect: reject
! A function returns a coarray.
program coarrays_result_is_coarray
  implicit none
contains
  function make() result(x) ! <-- here
    integer, allocatable :: x[:] ! <-- here
  end function make
end program coarrays_result_is_coarray
