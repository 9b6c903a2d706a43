! rules: coarrays/attributes
! images: 2
! flags: --std f2008
! expect: reject
! A coarray dummy has the VALUE attribute.
program coarrays_value
  implicit none
contains
  subroutine work(x)
    integer, value :: x[*] ! <-- here
  end subroutine work
end program coarrays_value
