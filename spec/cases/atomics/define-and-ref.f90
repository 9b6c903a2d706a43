! rules: atomics/define-ref atomics/arguments
! images: 1 3
! flags: --std f2008
! expect: ok
! Integer and logical atoms are written and read, here and on another image.
program atomics_define_and_ref
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind, atomic_logical_kind
  implicit none
  integer(atomic_int_kind) :: number[*]
  logical(atomic_logical_kind) :: flag[*]
  logical :: seen
  integer :: me, n, left, right, k
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  call atomic_define(number[right], -me)
  call atomic_define(flag[right], me == 1)
  sync all
  call atomic_ref(k, number)
  call atomic_ref(seen, flag[right])
  if (k /= -left .or. (seen .neqv. me == 1)) error stop 11
  sync all
  if (me == 1) print '(a)', 'ok'
end program atomics_define_and_ref
