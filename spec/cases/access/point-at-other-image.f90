! rules: access/pointer
! images: 2
! flags: --std f2008
! expect: reject
! A pointer is aimed at a coindexed target.
program access_point_at_other_image
  implicit none
  integer, target :: x[*]
  integer, pointer :: p
  p => x[1] ! <-- here
end program access_point_at_other_image
