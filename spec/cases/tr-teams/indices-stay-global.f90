! rules: tr-teams/overlap
! images: 4
! flags: --std tr
! expect: ok
! An image is in two teams, and keeps its index.
program tr_teams_indices_stay_global
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: pairs(2)
  integer :: x[*]
  integer :: me, n, left, right, j, k
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  do k = 1, 2
    j = merge(right, left, mod(me + k, 2) == 0)
    call form_team(pairs(k), [me, j])
  end do
  x = me
  sync team (pairs(1))
  sync team (pairs(2))
  if (this_image() /= me .or. num_images() /= 4 .or. x[left] /= left .or. x[right] /= right) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_teams_indices_stay_global
