! rules: sync/image-set
! images: 2
! flags: --std tr
! expect: violation invalid-image
! NOTIFY names an image that does not exist.
program tr_notify_past_last_image
  implicit none
  integer :: me
  me = this_image()
  notify (me + 1) ! <-- here
  sync all
end program tr_notify_past_last_image
