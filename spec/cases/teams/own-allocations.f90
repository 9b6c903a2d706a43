! rules: teams/allocation teams/deallocation teams/established
! images: 4 5
! flags: --std f2018
! expect: ok
! Each team allocates its own size, and afterwards all images can allocate together again.
program teams_own_allocations
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: parity
  integer, allocatable :: a(:)[:], b[:]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  form team (1 + mod(me, 2), parity)
  change team (parity)
    allocate (a(100 * team_number())[*], source=this_image())
    if (a(size(a))[num_images()] /= num_images()) error stop 11
    if (team_number() == 1) deallocate (a)
  end team
  allocate (b[*], source=me)
  if (b[right] /= right) error stop 12
  if (me == 1) print '(a)', 'ok'
end program teams_own_allocations
