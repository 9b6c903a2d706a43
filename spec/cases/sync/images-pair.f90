! rules: sync/images sync/image-set-form sync/image-set
! images: 2 3
! flags: --std f2008
! expect: ok
! Two images take turns, and no other image takes part.
program sync_images_pair
  implicit none
  integer :: ball[*]
  integer :: me, round
  me = this_image()
  if (me <= 2) then
    do round = 1, 6
      if (me == 1 + mod(round, 2)) ball[3 - me] = round
      sync images (3 - me)
      if (me /= 1 + mod(round, 2)) then
        if (ball /= round) error stop 11
      end if
    end do
  end if
  if (me == 1) print '(a)', 'ok'
end program sync_images_pair
