! rules: notify/wait notify/put
! images: 2 5
! flags: --std f2023
! expect: ok
! One wait takes a notification from every image, and an array counts once.
program notify_gather
  use, intrinsic :: iso_fortran_env, only: notify_type
  implicit none
  type(notify_type) :: arrived[*]
  integer :: table(2, 5)[*]
  integer :: me, n, i
  me = this_image()
  n = num_images()
  table(:, me)[1, notify=arrived] = me
  if (me == 1) then
    notify wait (arrived, until_count=n)
    if (any(table(2, :n) /= [(i, i = 1, n)])) error stop 11
  end if
  sync all
  if (me == 1) print '(a)', 'ok'
end program notify_gather
