! rules: tr-notify/ready
! images: 3
! flags: --std tr
! expect: ok
! A QUERY that is not satisfied takes nothing, from the first image of its set or from the last.
program tr_notify_all_or_none
  implicit none
  logical :: got
  integer :: me
  me = this_image()
  if (me == 2) notify (1)
  sync all
  if (me == 1) then
    query ([2, 3], ready=got)
    if (got) error stop 11
    query ([3, 2], ready=got)
    if (got) error stop 12
  end if
  sync all
  if (me == 3) notify (1)
  sync all
  if (me == 1) then
    query (*, ready=got)
    if (.not. got) error stop 13
    query (2, ready=got)
    if (got) error stop 14
    query (3, ready=got)
    if (got) error stop 15
  end if
  sync all
  if (me == 1) print '(a)', 'ok'
end program tr_notify_all_or_none
