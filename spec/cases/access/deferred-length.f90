! rules: access/components
! images: 3
! flags: --std f2008
! expect: ok
! A character component has the length that its own image gave it.
program access_deferred_length
  implicit none
  type :: label
    character(:), allocatable :: text
  end type label
  type(label) :: l[*]
  character(:), allocatable :: got
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  l%text = repeat('x', me) // '!'
  sync all
  got = l[right]%text
  if (len(got) /= right + 1 .or. got /= repeat('x', right) // '!') error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_deferred_length
