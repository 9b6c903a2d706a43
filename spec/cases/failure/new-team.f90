! rules: failure/recovery
! images: 3 5
! flags: --std f2018
! expect: ok
! The active images form a team, in which nothing needs STAT=.
program failure_new_team
  use, intrinsic :: iso_fortran_env, only: stat_failed_image, team_type
  implicit none
  type(team_type) :: active
  integer, allocatable :: x[:]
  integer :: me, n, i, k, status
  me = this_image()
  n = num_images()
  if (me == 2) fail image
  form team (1, active, stat=status)
  if (status /= stat_failed_image) error stop 11
  change team (active)
    if (num_images() /= n - 1 .or. size(failed_images()) /= 0) error stop 12
    allocate (x[*], source=me)
    k = me
    call co_sum(k)
    if (k /= n * (n + 1) / 2 - 2 .or. k /= sum([(x[i], i = 1, n - 1)])) error stop 13
  end team
  sync all (stat=status)
  if (me == 1) print '(a)', 'ok'
end program failure_new_team
