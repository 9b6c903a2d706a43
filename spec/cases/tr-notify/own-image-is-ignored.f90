! rules: tr-notify/blocking tr-notify/ready
! images: 1 2
! flags: --std tr
! expect: ok
! The executing image in a set is neither counted nor waited for.
program tr_notify_own_image_is_ignored
  implicit none
  logical :: got
  integer :: me
  me = this_image()
  query (me)
  query ([me], ready=got)
  if (.not. got) error stop 11
  query ([integer ::], ready=got)
  if (.not. got) error stop 12
  if (me == 1) print '(a)', 'ok'
end program tr_notify_own_image_is_ignored
