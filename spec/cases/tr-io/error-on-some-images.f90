! rules: tr-io/shared-error
! images: 3
! flags: --std tr
! expect: ok
! Images 2 and 3 have the file open for another team and form. Image 1 has no reason to fail, but branches too.
program tr_io_error_on_some_images
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone, pair
  integer :: me
  me = this_image()
  call form_team(everyone, [1, 2, 3])
  if (me > 1) then
    call form_team(pair, [2, 3])
    open (10, file='log', action='write', form='unformatted', team=pair)
  end if
  open (10, file='log', action='write', form='formatted', team=everyone, err=10)
  error stop 10
  10 sync all
  if (me == 1) print '(a)', 'ok'
end program tr_io_error_on_some_images
