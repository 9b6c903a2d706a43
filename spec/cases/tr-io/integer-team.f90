! rules: tr-io/team-variable
! images: 2
! flags: --std tr
! expect: reject
! TEAM= is given an integer.
program tr_io_integer_team
  implicit none
  integer :: me
  me = this_image()
  open (10, file='log', action='write', team=me) ! <-- here
end program tr_io_integer_team
