! rules: teams/variable
! images: 2
! flags: --std f2018
! expect: reject
! FORM TEAM is given an integer for its team variable.
program teams_form_into_integer
  implicit none
  integer :: k
  form team (1, k) ! <-- here
end program teams_form_into_integer
