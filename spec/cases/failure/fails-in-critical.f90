! rules: failure/critical
! images: 3
! flags: --std f2018
! expect: ok
! The next image to enter is told of the failure, and the one after it enters too.
program failure_fails_in_critical
  use, intrinsic :: iso_fortran_env, only: stat_failed_image
  implicit none
  integer :: told[*] = 0
  integer :: me, status
  me = this_image()
  if (me == 3) call enter()
  sync all (stat=status)
  if (me == 2) sync images (1)
  call enter()
  if (me == 1) sync images (2)
  if (me == 1 .and. told /= stat_failed_image) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine enter()
    critical (stat=told)
      if (me == 3) fail image
    end critical
  end subroutine enter
end program failure_fails_in_critical
