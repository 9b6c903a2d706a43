! rules: sync/image-set-form
! images: 2
! flags: --std f2008
! expect: reject
! An image set is real.
program sync_set_of_reals
  implicit none
  sync images (1.0) ! <-- here
end program sync_set_of_reals
