! rules: failure/synchronisation
! images: 2
! flags: --std f2018
! expect: violation failed-image
! EVENT POST without STAT= goes to a failed image.
program failure_post_unguarded
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: e[*]
  integer :: me, status
  me = this_image()
  if (me == 2) fail image
  sync all (stat=status)
  event post (e[2]) ! <-- here
end program failure_post_unguarded
