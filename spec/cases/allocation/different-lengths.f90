! rules: allocation/agreement
! images: 2
! flags: --std f2008
! expect: violation coarray-mismatch
! The images disagree on a character length.
program allocation_different_lengths
  implicit none
  character(:), allocatable :: a[:]
  integer :: me
  me = this_image()
  allocate (character(me) :: a[*]) ! <-- here
end program allocation_different_lengths
