! rules: dialects/feature
! images: 2
! flags: --std tr
! expect: reject
! The TR has no failed images.
program dialects_fail_image_in_tr
  implicit none
  fail image ! <-- here
end program dialects_fail_image_in_tr
