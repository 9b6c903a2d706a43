! rules: teams/inquiry
! images: 5
! flags: --std f2018
! expect: ok
! NUM_IMAGES and IMAGE_INDEX answer for a sibling.
program teams_inquiries_of_siblings
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: side
  integer :: x[*]
  integer :: me
  me = this_image()
  form team (merge(1, 2, me <= 2), side)
  change team (side)
    if (num_images(1) /= 2 .or. num_images(team_number=2) /= 3) error stop 11
    if (image_index(x, [3], 1) /= 0 .or. image_index(x, [3], team_number=2) /= 3) error stop 12
  end team
  if (me == 1) print '(a)', 'ok'
end program teams_inquiries_of_siblings
