! rules: tr-teams/status tr-teams/range tr-teams/repeated tr-teams/includes-self
! images: 2
! flags: --std tr
! expect: ok
! Each fault in the list gives a positive STAT and a message, and a team can still be formed afterwards.
program tr_teams_status_of_bad_lists
  use, intrinsic :: iso_fortran_env, only: image_team, stat_stopped_image
  implicit none
  type(image_team) :: t
  integer :: me, status
  character(120) :: message
  me = this_image()
  call refused([1, 2, 3])
  call refused([0, 1, 2])
  call refused([1, 2, 2])
  if (me == 1) call refused([2])
  call refused([integer ::])
  sync all
  call form_team(t, [1, 2])
  if (me == 1) print '(a)', 'ok'
contains
  subroutine refused(list)
    integer, intent(in) :: list(:)
    message = ''
    call form_team(t, list, status, message)
    if (status <= 0 .or. status == stat_stopped_image .or. message == '') error stop 11
  end subroutine refused
end program tr_teams_status_of_bad_lists
