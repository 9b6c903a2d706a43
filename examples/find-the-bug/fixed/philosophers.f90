! Each image has a fork, and needs its neighbour's as well to eat.
program philosophers
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: fork[*]
  integer :: uses[*] = 0, me, next

  me = this_image()
  next = modulo(me, num_images()) + 1
  lock (fork[min(me, next)])   ! the fix: all take the locks in one order
  lock (fork[max(me, next)])   ! the fix
  uses[me] = uses[me] + 1
  uses[next] = uses[next] + 1
  unlock (fork[me])
  unlock (fork[next])
  sync all
  if (me == 1) print '(a, i0, a)', 'the first fork was used ', uses, ' times'
end program philosophers
