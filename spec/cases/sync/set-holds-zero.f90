! rules: sync/image-set
! images: 2
! flags: --std f2008
! expect: violation invalid-image
! The first image has no image before it.
program sync_set_holds_zero
  implicit none
  integer :: me
  me = this_image()
  if (me == 1) sync images ([me - 1]) ! <-- here
end program sync_set_holds_zero
