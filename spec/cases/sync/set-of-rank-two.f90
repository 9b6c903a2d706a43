! rules: sync/image-set-form
! images: 2
! flags: --std f2008
! expect: reject
! An image set has rank two.
program sync_set_of_rank_two
  implicit none
  integer :: grid(1, 2) = 1
  sync images (grid) ! <-- here
end program sync_set_of_rank_two
