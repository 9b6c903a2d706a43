! rules: teams/deallocation
! images: 2
! flags: --std f2018
! expect: violation team-misuse
! A team deallocates a coarray of its parent.
program teams_deallocate_from_parent
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: t
  integer, allocatable :: x[:]
  integer :: me
  me = this_image()
  allocate (x[*])
  form team (me, t)
  change team (t)
    deallocate (x) ! <-- here
  end team
end program teams_deallocate_from_parent
