! rules: segments/deadlock
! images: 2
! flags: --std f2008
! expect: violation deadlock
! SYNC ALL does not match SYNC IMAGES.
program segments_all_against_images
  implicit none
  integer :: me
  me = this_image()
  if (me == 1) then
    sync all ! <-- here
  else
    sync images (1) ! <-- here
  end if
end program segments_all_against_images
