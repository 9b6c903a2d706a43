! rules: segments/unordered-definition
! images: 3
! command: check
! expect: violation data-race
! Two puts race, though they store the same value.
program segments_unordered_equal_values
  implicit none
  logical :: found[*]
  if (this_image() > 1) found[1] = .true. ! <-- here
  sync all
end program segments_unordered_equal_values
