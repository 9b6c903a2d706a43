! rules: tr-collectives/arguments
! images: 2
! flags: --std tr
! expect: reject
! SOURCE is an ordinary variable.
program tr_collectives_source_not_a_coarray
  implicit none
  integer :: most[*]
  integer :: me
  me = this_image()
  call co_maxval(me, most) ! <-- here
end program tr_collectives_source_not_a_coarray
