! rules: images/identity
! images: 1 2 7
! flags: --std f2008
! expect: ok
! Every index from 1 to NUM_IMAGES() belongs to one image, and ordinary variables are private to it.
program images_identity
  implicit none
  integer :: seen(16)[*], own
  integer :: me, n, i
  me = this_image()
  n = num_images()
  seen = 0
  own = 100 * me
  sync all
  seen(me)[1] = own
  sync all
  if (own /= 100 * me) error stop 11
  if (me == 1) then
    if (any(seen(:n) /= [(100 * i, i = 1, n)]) .or. any(seen(n + 1:) /= 0)) error stop 12
  end if
  if (me == 1) print '(a)', 'ok'
end program images_identity
