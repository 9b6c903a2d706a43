! rules: segments/unordered-definition
! images: 2 3
! command: check
! expect: ok
! Images may define different elements of one array in unordered segments.
program segments_ordered_interleaved_elements
  implicit none
  integer :: owner(12)[*], me, n, k
  me = this_image()
  n = num_images()
  owner(me::n)[1] = me
  sync all
  if (me == 1) then
    if (any(owner /= [(modulo(k, n) + 1, k = 0, 11)])) error stop 11
    print '(a)', 'ok'
  end if
end program segments_ordered_interleaved_elements
