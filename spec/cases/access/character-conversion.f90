! rules: access/conversion
! images: 2
! flags: --std f2008
! expect: ok
! A character value is cut or padded with blanks on its way.
program access_character_conversion
  implicit none
  character(5) :: long(2)[*]
  character(2) :: short[*]
  character(7) :: got
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  long = 'xxxxx'
  short = 'yy'
  sync all
  long(:)[right] = ['ab', 'cd']
  short[right] = 'pqrs'
  sync all
  got = '???????'
  got = short[right]
  if (any(long /= ['ab   ', 'cd   ']) .or. short /= 'pq' .or. got /= 'pq') error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_character_conversion
