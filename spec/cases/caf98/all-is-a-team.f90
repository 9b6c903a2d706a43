! rules: caf98/sync-team caf98/arguments
! images: 1 4
! flags: --std caf98
! expect: ok
! SYNC_ALL on one image corresponds to SYNC_TEAM of every image on another, and an absent WAIT is no WAIT.
program caf98_all_is_a_team
  implicit none
  integer :: x[*], k
  x = this_image()
  if (this_image() == 1) then
    call synchronise()
  else
    call sync_team([(int(k, 8), k = num_images(), 1, -1)])
  end if
  call sync_memory()
  if (x[num_images()] /= num_images()) error stop 11
  if (this_image() == 1) print '(a)', 'ok'
contains
  subroutine synchronise(wait)
    integer, intent(in), optional :: wait(:)
    call sync_all(wait)
  end subroutine synchronise
end program caf98_all_is_a_team
