! rules: caf98/wait-in-team
! images: 3
! flags: --std caf98
! expect: violation invalid-image
! WAIT names an image that the team does not hold.
program caf98_wait_outside_team
  implicit none
  if (this_image() < 3) call sync_team([1, 2], wait=3) ! <-- here
end program caf98_wait_outside_team
