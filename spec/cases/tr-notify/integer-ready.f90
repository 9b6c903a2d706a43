! rules: tr-notify/ready-variable
! images: 2
! flags: --std tr
! expect: reject
! READY= is given an integer.
program tr_notify_integer_ready
  implicit none
  integer :: k
  query (1, ready=k) ! <-- here
end program tr_notify_integer_ready
