! rules: atomics/arguments atomics/update
! images: 3
! flags: --std f2018
! expect: ok
! An atom may be an element or a component of a coarray.
program atomics_element_and_component
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  type :: tally
    integer :: before = 5
    integer(atomic_int_kind) :: hits = 0
  end type tally
  type(tally) :: t[*]
  integer(atomic_int_kind) :: bins(3)[*] = 0
  integer :: me
  me = this_image()
  sync all
  call atomic_add(t[2]%hits, me)
  call atomic_add(bins(me)[1], 10 * me)
  sync all
  if (t[2]%hits /= 6 .or. t[2]%before /= 5 .or. any(bins(:)[1] /= [10, 20, 30])) error stop 11
  if (me == 1) print '(a)', 'ok'
end program atomics_element_and_component
