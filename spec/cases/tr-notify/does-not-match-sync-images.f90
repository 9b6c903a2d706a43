! rules: tr-notify/counts sync/images
! images: 2
! flags: --std tr
! expect: ok
! A notification does not let a SYNC IMAGES pass.
program tr_notify_does_not_match_sync_images
  implicit none
  integer :: x[*]
  integer :: me, i
  me = this_image()
  if (me == 1) then
    notify (2)
    query (2)
    do i = 1, 20
      sync memory
    end do
    x = 5
    sync images (2)
  else
    notify (1)
    sync images (1)
    if (x[1] /= 5) error stop 11
  end if
  if (me == 1) print '(a)', 'ok'
end program tr_notify_does_not_match_sync_images
