! rules: caf98/wait caf98/wait-in-team
! images: 1 2 5
! flags: --std caf98
! expect: ok
! Values go round a ring in which each image waits only for its neighbours, who may be one image or itself.
program caf98_wait_for_neighbours
  implicit none
  integer :: x[*], left, right, incoming, step
  left = modulo(this_image() - 2, num_images()) + 1
  right = modulo(this_image(), num_images()) + 1
  x = this_image()
  do step = 1, num_images()
    call sync_all(wait=[left, right])
    incoming = x[left]
    call sync_all(wait=[left, right])
    x = incoming
  end do
  if (x /= this_image()) error stop 11
  if (this_image() == 1) print '(a)', 'ok'
end program caf98_wait_for_neighbours
