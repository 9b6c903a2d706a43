! rules: access/components access/conversion
! images: 3
! flags: --std f2008
! expect: ok
! A component of deferred length has the length that the selected image gave it.
program access_remote_string_component
  implicit none
  type :: box
    character(:), allocatable :: text
  end type box
  type(box) :: b[*]
  character(:), allocatable :: got
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  b%text = repeat(achar(96 + me), me)
  sync all
  got = b[right]%text
  if (len(got) /= right .or. len(b[left]%text) /= left .or. got /= repeat(achar(96 + right), right)) error stop 11
  sync all
  b[right]%text(1:1) = '!'
  sync all
  if (b%text /= '!' // repeat(achar(96 + me), me - 1)) error stop 12
  if (me == 1) print '(a)', 'ok'
end program access_remote_string_component
