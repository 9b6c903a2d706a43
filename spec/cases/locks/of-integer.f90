! rules: locks/variable
! images: 2
! flags: --std f2008
! expect: reject
! LOCK is given an integer.
program locks_of_integer
  implicit none
  integer :: guard[*]
  lock (guard) ! <-- here
end program locks_of_integer
