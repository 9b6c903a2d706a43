! rules: tr-collectives/agreement
! images: 2
! flags: --std tr
! expect: violation collective-mismatch
! The images give different coarrays for RESULT.
program tr_collectives_different_results
  implicit none
  integer :: x[*] = 1, a[*], b[*]
  integer :: me
  me = this_image()
  if (me == 1) call add_up(a)
  if (me == 2) call add_up(b)
contains
  subroutine add_up(total)
    integer, intent(out) :: total[*]
    call co_sum(x, total) ! <-- here
  end subroutine add_up
end program tr_collectives_different_results
