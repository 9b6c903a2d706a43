! rules: images/stopped sync/images
! images: 2 4
! flags: --std f2008
! expect: ok
! An image that stops after its SYNC IMAGES has matched is no error for its partner.
program images_stopped_after_matching
  implicit none
  integer :: me, n, i, status
  me = this_image()
  n = num_images()
  if (me == 1) then
    do i = 2, n
      sync images (i, stat=status)
      if (status /= 0) error stop 11
    end do
  else
    sync images (1)
    stop
  end if
  if (me == 1) print '(a)', 'ok'
end program images_stopped_after_matching
