! rules: tr-collectives/agreement
! images: 2
! flags: --std tr
! expect: violation collective-mismatch
! The images call the same collective in different statements.
program tr_collectives_different_statements
  implicit none
  integer :: x[*] = 1, total[*]
  integer :: me
  me = this_image()
  if (me == 1) then
    call co_sum(x, total) ! <-- here
  else
    call co_sum(x, total) ! <-- here
  end if
end program tr_collectives_different_statements
