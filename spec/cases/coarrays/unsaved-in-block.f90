! rules: coarrays/save
! images: 2
! flags: --std f2008
! expect: reject
! A BLOCK does not save its coarrays, even in the main program.
program coarrays_unsaved_in_block
  implicit none
  block
    integer :: x[*] ! <-- here
  end block
end program coarrays_unsaved_in_block
