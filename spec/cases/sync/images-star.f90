! rules: sync/images sync/image-set-form
! images: 1 2 5
! flags: --std f2008
! expect: ok
! One image names all the others, and each of those names only it.
program sync_images_star
  implicit none
  integer :: up[*], down[*]
  integer :: me, n, i
  me = this_image()
  n = num_images()
  up = me
  if (me == 1) then
    do i = 1, n
      down[i] = -i
    end do
    sync images (*)
    if (any([(up[i], i = 1, n)] /= [(i, i = 1, n)])) error stop 11
  else
    sync images (1)
  end if
  if (down /= -me) error stop 12
  if (me == 1) print '(a)', 'ok'
end program sync_images_star
