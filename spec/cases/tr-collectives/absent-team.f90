! rules: tr-collectives/team
! images: 3
! flags: --std tr
! expect: ok
! An absent optional argument passed as TEAM means all images.
program tr_collectives_absent_team
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  integer :: x[*], total[*]
  integer :: me
  me = this_image()
  x = me
  call add_up()
  if (total /= 6) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine add_up(team)
    type(image_team), intent(in), optional :: team
    call co_sum(x, total, team)
  end subroutine add_up
end program tr_collectives_absent_team
