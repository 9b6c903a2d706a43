! rules: locks/already-held locks/not-locked locks/other-holder
! images: 1
! flags: --std f2008
! expect: ok
! The named constants for STAT= all differ.
program locks_distinct_statuses
  use, intrinsic :: iso_fortran_env, only: stat_locked, stat_locked_other_image, stat_stopped_image, stat_unlocked
  implicit none
  integer, parameter :: codes(4) = [stat_locked, stat_locked_other_image, stat_stopped_image, stat_unlocked]
  integer :: me, i
  me = this_image()
  if (any([(count(codes == codes(i)), i = 1, 4)] /= 1) .or. stat_stopped_image <= 0) error stop 11
  if (me == 1) print '(a)', 'ok'
end program locks_distinct_statuses
