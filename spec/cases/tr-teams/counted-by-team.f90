! rules: tr-teams/sync tr-teams/overlap
! images: 3
! flags: --std tr
! expect: ok
! A synchronisation of one team does not count for another that shares its images.
program tr_teams_counted_by_team
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone, pair
  integer :: x[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  call form_team(everyone, [1, 2, 3])
  if (me < 3) then
    call form_team(pair, [1, 2])
    sync team (pair)
    sync team (pair)
  end if
  x = me
  sync team (everyone)
  if (x[right] /= right .or. x[left] /= left) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_teams_counted_by_team
