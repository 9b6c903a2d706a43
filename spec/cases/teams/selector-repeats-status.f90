! rules: teams/selector-form
! images: 2
! flags: --std f2018
! expect: reject
! A selector has STAT= twice.
program teams_selector_repeats_status
  implicit none
  integer :: x[*]
  integer :: i, j
  x[1, stat=i, stat=j] = 0 ! <-- here
end program teams_selector_repeats_status
