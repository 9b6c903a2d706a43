! rules: coarrays/function-result
! images: 2
! flags: --std f2008
! expect: reject
! A function returns an object with a coarray component.
program coarrays_result_holds_coarray
  implicit none
  type :: field
    real, allocatable :: v[:]
  end type field
contains
  function make() result(f) ! <-- here
    type(field) :: f ! <-- here
  end function make
end program coarrays_result_holds_coarray
