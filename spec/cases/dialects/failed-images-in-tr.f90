! rules: dialects/feature
! images: 2
! flags: --std tr
! expect: reject
! The TR has no failed images.
program dialects_failed_images_in_tr
  implicit none
  print *, failed_images() ! <-- here
end program dialects_failed_images_in_tr
