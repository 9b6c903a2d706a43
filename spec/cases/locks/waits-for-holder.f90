! rules: locks/exclusion
! images: 2 4
! flags: --std f2008
! expect: ok
! LOCK waits until the holder has finished.
program locks_waits_for_holder
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  integer :: x[*] = 0
  integer :: me, n, i
  me = this_image()
  n = num_images()
  if (me == n) lock (guard[1])
  sync all
  if (me == n) then
    do i = 1, 20
      sync memory
    end do
    x[1] = 5
  else
    lock (guard[1])
    if (x[1] /= 5) error stop 11
  end if
  unlock (guard[1])
  sync all
  if (me == 1) print '(a)', 'ok'
end program locks_waits_for_holder
