! rules: failure/synchronisation
! images: 2 3
! flags: --std f2018
! expect: violation failed-image
! SYNC ALL without STAT= meets a failed image.
program failure_sync_all_unguarded
  implicit none
  integer :: me, n
  me = this_image()
  n = num_images()
  if (me == n) fail image
  sync all ! <-- here
end program failure_sync_all_unguarded
