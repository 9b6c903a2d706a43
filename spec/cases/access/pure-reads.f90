! rules: access/pure segments/pure
! images: 3
! flags: --std f2008
! expect: ok
! A pure function sums a coarray over all images.
program access_pure_reads
  implicit none
  integer :: x[*]
  integer :: me
  me = this_image()
  x = me
  sync all
  if (total(x) /= 6) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  pure integer function total(part)
    integer, intent(in) :: part[*]
    integer :: image
    total = 0
    do image = 1, num_images()
      total = total + part[image]
    end do
  end function total
end program access_pure_reads
