! rules: sync/images
! images: 3
! flags: --std f2008
! expect: ok
! Each pair of images has its own count, whatever other pairs do meanwhile.
program sync_images_counted_by_pair
  implicit none
  integer :: x[*]
  integer :: me, i
  me = this_image()
  select case (me)
  case (1)
    do i = 1, 3
      sync images (2)
    end do
    sync images (3)
    if (x /= 7) error stop 11
  case (2)
    do i = 1, 3
      sync images (1)
    end do
    sync images (3)
  case (3)
    sync images (2)
    x[1] = 7
    sync images (1)
  end select
  if (me == 1) print '(a)', 'ok'
end program sync_images_counted_by_pair
