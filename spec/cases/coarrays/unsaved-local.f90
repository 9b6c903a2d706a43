! rules: coarrays/save
! images: 2
! flags: --std f2008
! expect: reject
! A local coarray is neither saved nor allocatable.
program coarrays_unsaved_local
  implicit none
contains
  subroutine work()
    integer :: x[*] ! <-- here
  end subroutine work
end program coarrays_unsaved_local
