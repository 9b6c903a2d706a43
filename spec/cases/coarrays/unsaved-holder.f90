! rules: coarrays/save
! images: 2
! flags: --std f2008
! expect: reject
! A local variable with a coarray component is not saved.
program coarrays_unsaved_holder
  implicit none
  type :: field
    real, allocatable :: v[:]
  end type field
contains
  subroutine work()
    type(field) :: f ! <-- here
  end subroutine work
end program coarrays_unsaved_holder
