! rules: failure/recovery teams/new-index
! images: 4
! flags: --std f2018
! expect: ok
! A spare image takes the index of the worker that failed.
program failure_spare_takes_over
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  type(team_type) :: workers
  integer :: me, k, status
  me = this_image()
  if (me == 2) fail image
  sync all (stat=status)
  k = me
  if (me == 4) k = minval(failed_images())
  form team (1, workers, new_index=k, stat=status)
  change team (workers)
    k = me
    call co_broadcast(k, 2)
    if (k /= 4 .or. num_images() /= 3) error stop 11
  end team
  sync all (stat=status)
  if (me == 1) print '(a)', 'ok'
end program failure_spare_takes_over
