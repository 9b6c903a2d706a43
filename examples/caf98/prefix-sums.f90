! Running sums over the images in two ways, in the language of 1998.
!   caf-ts run prefix-sums.f90 --std caf98 -n 6
program prefix_sums
  implicit none
  integer :: in_turn[*], by_pairs[*], me, turn

  me = this_image()
  in_turn = me**2
  by_pairs = me**2

  ! All images go through every turn, and each time wait only for the one that has just added.
  do turn = 2, num_images()
    call sync_all(wait=turn - 1)
    if (me == turn) in_turn = in_turn + in_turn[me - 1]
  end do

  ! Each image meets only its two neighbours.
  if (me > 1) then
    call sync_team(me - 1)
    by_pairs = by_pairs + by_pairs[me - 1]
  end if
  if (me < num_images()) call sync_team(me + 1)

  call sync_all()
  if (me == 1) then
    print '(*(i0, :, 1x))', in_turn[:]
    print '(*(i0, :, 1x))', by_pairs[:]
  end if
end program prefix_sums
