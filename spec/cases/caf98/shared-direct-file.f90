! rules: caf98/io-team caf98/sync-file
! images: 1 3
! flags: --std caf98
! expect: ok
! Each image reads the record that its neighbour wrote.
program caf98_shared_direct_file
  implicit none
  integer :: everyone(64), n, k, found
  n = num_images()
  everyone = [(k, k = 1, size(everyone))]
  call sync_file(77)
  open (10, file='records', access='direct', recl=4, team=everyone(:n))
  write (10, rec=this_image()) 7 * this_image()
  call sync_file(10)
  call sync_all()
  call sync_file(10)
  k = modulo(this_image(), n) + 1
  read (10, rec=k) found
  if (found /= 7 * k) error stop 11
  close (10, status='delete', team=everyone(:n))
  if (this_image() == 1) print '(a)', 'ok'
end program caf98_shared_direct_file
