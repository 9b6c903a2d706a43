! rules: tr-collectives/agreement
! images: 2
! flags: --std tr
! expect: violation collective-mismatch
! The ultimate arguments of one call are different coarrays.
program tr_collectives_different_coarrays
  implicit none
  integer :: a[*] = 1, b[*] = 2, total[*]
  integer :: me
  me = this_image()
  if (me == 1) call add_up(a)
  if (me == 2) call add_up(b)
contains
  subroutine add_up(x)
    integer, intent(in) :: x[*]
    call co_sum(x, total) ! <-- here
  end subroutine add_up
end program tr_collectives_different_coarrays
