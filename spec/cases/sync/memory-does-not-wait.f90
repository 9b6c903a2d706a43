! rules: sync/memory
! images: 1 3
! flags: --std f2008
! expect: ok
! Images execute SYNC MEMORY different numbers of times.
program sync_memory_does_not_wait
  implicit none
  integer :: me, i
  me = this_image()
  do i = 2, me
    sync memory
  end do
  sync all
  if (me == 1) print '(a)', 'ok'
end program sync_memory_does_not_wait
