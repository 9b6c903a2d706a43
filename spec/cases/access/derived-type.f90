! rules: access/get access/put
! images: 3
! flags: --std f2008
! expect: ok
! A structure moves whole, and so does one component of an array of structures.
program access_derived_type
  use, intrinsic :: iso_fortran_env, only: int8, real64
  implicit none
  type :: particle
    integer(int8) :: tag
    real(real64) :: at(2)
    character(3) :: name
  end type particle
  type(particle) :: p(3)[*], got
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  p = particle(int(me, int8), [me, -me], 'abc')
  sync all
  got = p(1)[right]
  if (got%tag /= right .or. any(got%at /= [right, -right]) .or. got%name /= 'abc') error stop 11
  sync all
  p(2:3)[right]%at(2) = [10, 20] * me
  p(1)[right] = particle(9_int8, 0.5, 'xyz')
  sync all
  if (any(p%at(2) /= [0.5, 10.0 * left, 20.0 * left]) .or. any(p%tag /= [9, me, me]) .or. &
      p(1)%name /= 'xyz') error stop 12
  if (me == 1) print '(a)', 'ok'
end program access_derived_type
