! rules: sync/image-set sync/images
! images: 1 3
! flags: --std f2008
! expect: ok
! A set may be empty or hold the executing image, and then nothing is waited for.
program sync_images_self_and_none
  implicit none
  integer :: nobody(0)
  integer :: me
  me = this_image()
  if (me == 1) then
    sync images (nobody)
    sync images (me)
    sync images ([me])
  end if
  sync all
  if (me == 1) print '(a)', 'ok'
end program sync_images_self_and_none
