! rules: tr-notify/counts
! images: 2
! flags: --std tr
! expect: ok
! SYNC IMAGES neither makes nor takes a notification.
program tr_notify_apart_from_sync_images
  implicit none
  logical :: got
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  if (me == 1) notify (2)
  sync images (right)
  query (right, ready=got)
  if (got .neqv. me == 2) error stop 11
  sync all
  if (me == 1) print '(a)', 'ok'
end program tr_notify_apart_from_sync_images
