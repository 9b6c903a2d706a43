! rules: collectives/broadcast collectives/image
! images: 1 4
! flags: --std f2018
! expect: ok
! Any image may be the source.
program collectives_broadcast_from_each
  implicit none
  integer :: a(3)
  integer :: me, n, i
  me = this_image()
  n = num_images()
  do i = 1, n
    a = [me, -me, i]
    call co_broadcast(a, source_image=i)
    if (any(a /= [i, -i, i])) error stop 11
  end do
  if (me == 1) print '(a)', 'ok'
end program collectives_broadcast_from_each
