! rules: teams/allocation
! images: 2
! flags: --std f2018
! expect: ok
! END TEAM deallocates what the team allocated, in a procedure or a component too, and nothing else.
program teams_end_team_deallocates
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type :: holder
    integer, allocatable :: x[:]
  end type holder
  type(holder) :: h
  type(team_type) :: alone
  integer, allocatable :: before[:], inside[:]
  integer :: me, n, right, round
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  allocate (before[*], source=me)
  form team (me, alone)
  do round = 1, 2
    change team (alone)
      allocate (inside[*], h%x[*])
      call keep()
    end team
    if (allocated(inside) .or. allocated(h%x) .or. .not. allocated(before)) error stop 11
  end do
  if (before[right] /= right) error stop 12
  if (me == 1) print '(a)', 'ok'
contains
  subroutine keep()
    integer, allocatable, save :: kept[:]
    if (allocated(kept)) error stop 13
    allocate (kept[*])
  end subroutine keep
end program teams_end_team_deallocates
