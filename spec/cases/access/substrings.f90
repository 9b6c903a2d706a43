! rules: access/sections
! images: 2
! flags: --std f2008
! expect: ok
! Substrings are read and written on another image.
program access_substrings
  implicit none
  character(6) :: word[*], words(2)[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  word = 'abcde' // achar(48 + me)
  words = '------'
  sync all
  words(2)[right](2:4) = word[right](4:6)
  sync all
  if (words(1) /= '------' .or. words(2) /= '-de' // achar(48 + me) // '--') error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_substrings
