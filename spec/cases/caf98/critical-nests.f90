! rules: caf98/critical caf98/critical-count
! images: 1 4
! flags: --std caf98
! expect: ok
! There is one section for the whole program, and only the outermost END_CRITICAL leaves it.
program caf98_critical_nests
  implicit none
  integer :: total[*] = 0, seen, k
  do k = 1, 5
    call start_critical()
    seen = total[1]
    call add_one()
    call sync_memory()
    total[1] = seen + 2
    call end_critical()
    call add_one()
  end do
  call sync_all()
  if (total[1] /= 15 * num_images()) error stop 11
  if (this_image() == 1) print '(a)', 'ok'
contains
  subroutine add_one()
    call start_critical()
    total[1] = total[1] + 1
    call end_critical()
  end subroutine add_one
end program caf98_critical_nests
