! rules: tr-notify/counts
! images: 3
! flags: --std tr
! expect: ok
! NOTIFY waits for nobody, and nobody has to query.
program tr_notify_excess_at_end
  implicit none
  integer :: me, i
  me = this_image()
  do i = 1, me
    notify (*)
  end do
  sync all
  if (me == 1) print '(a)', 'ok'
end program tr_notify_excess_at_end
