! rules: sync/images
! images: 18
! flags: --std f2008
! expect: ok
! Counts for images whose indices are far apart are not confused.
program sync_images_far_apart
  implicit none
  integer :: x[*]
  integer :: me, i
  me = this_image()
  if (me == 1) then
    sync images (2)
    x = 5
    sync images (18)
  else if (me == 2) then
    do i = 1, 20
      sync memory
    end do
    sync images (1)
  else if (me == 18) then
    sync images (1)
    if (x[1] /= 5) error stop 11
  end if
  sync all
  if (me == 1) print '(a)', 'ok'
end program sync_images_far_apart
