! rules: access/associate
! images: 4
! flags: --std f2008
! expect: ok
! An associate name for a coarray has its cobounds, and one for a coindexed value holds that value.
program access_associate_coarray
  implicit none
  integer :: a(3)[0:1, *]
  integer :: me
  me = this_image()
  a = [1, 2, 3] * me
  sync all
  associate (same => a, value => (a(3)[1, 2]))
    if (any(lcobound(same) /= [0, 1]) .or. same(2)[0, 2] /= 6 .or. value /= 12) error stop 11
  end associate
  if (me == 1) print '(a)', 'ok'
end program access_associate_coarray
