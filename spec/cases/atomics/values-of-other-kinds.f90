! rules: atomics/define-ref atomics/arguments
! images: 2
! flags: --std f2008
! expect: ok
! VALUE may have any kind.
program atomics_values_of_other_kinds
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind, int8, int64
  implicit none
  integer(atomic_int_kind) :: number[*]
  integer(int64) :: wide
  integer(int8) :: narrow(3)
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  narrow = 1
  call atomic_define(number[right], -7_int64)
  sync all
  call atomic_ref(wide, number)
  call atomic_ref(narrow(2), number)
  if (wide /= -7 .or. any(narrow /= [1, -7, 1])) error stop 11
  if (me == 1) print '(a)', 'ok'
end program atomics_values_of_other_kinds
