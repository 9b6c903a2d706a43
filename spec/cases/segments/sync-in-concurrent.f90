! rules: segments/concurrent
! images: 2
! flags: --std f2008
! expect: reject
! DO CONCURRENT holds a SYNC MEMORY.
program segments_sync_in_concurrent
  implicit none
  integer :: i
  do concurrent (i = 1:2)
    sync memory ! <-- here
  end do
end program segments_sync_in_concurrent
