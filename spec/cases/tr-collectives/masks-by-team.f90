! rules: tr-collectives/team tr-collectives/all tr-collectives/any tr-collectives/count
! images: 4
! flags: --std tr
! expect: ok
! Images outside the team neither count nor take part.
program tr_collectives_masks_by_team
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: upper
  logical :: mask(2)[*], every(2)[*], some(2)[*]
  integer :: total(2)[*]
  integer :: me
  me = this_image()
  mask = [me > 2, me <= 2]
  if (me > 2) then
    call form_team(upper, [3, 4])
    call co_all(mask, every, upper)
    call co_any(mask, some, upper)
    call co_count(mask, total, upper)
    if (.not. every(1) .or. some(2) .or. any(total /= [2, 0])) error stop 11
  end if
  sync all
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_masks_by_team
