! What CO_SUM does, in log2(P) rounds: in each, an image adds what the image whose index differs in one bit has so far.
!   caf-ts run butterfly.f90 -n 8
program butterfly
  implicit none
  integer :: total[*], me, bit, partner, theirs

  if (popcnt(num_images()) /= 1) error stop 'the number of images must be a power of two'
  me = this_image()
  total = me
  bit = 1
  do while (bit < num_images())
    partner = ieor(me - 1, bit) + 1   ! the bits are those of an index that counts from 0
    sync images (partner)             ! its sum is ready
    theirs = total[partner]
    sync images (partner)             ! it has read mine
    total = total + theirs
    bit = 2 * bit
  end do
  if (me == 1) print '(a, i0)', 'every image holds ', total
end program butterfly
