! rules: tr-notify/blocking tr-notify/counts tr-notify/ready
! images: 2
! flags: --std tr
! expect: ok
! Three notifications satisfy three queries, and not a fourth.
program tr_notify_each_query_takes_one
  implicit none
  logical :: got
  integer :: me, n, left, right, i
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  do i = 1, 3
    notify (right)
  end do
  sync all
  query (left)
  query (left, ready=got)
  if (.not. got) error stop 11
  query (left)
  query (left, ready=got)
  if (got) error stop 12
  if (me == 1) print '(a)', 'ok'
end program tr_notify_each_query_takes_one
