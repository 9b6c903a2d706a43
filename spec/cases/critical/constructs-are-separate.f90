! rules: critical/exclusion
! images: 2
! flags: --std f2008
! expect: ok
! An image in one construct does not keep another image out of a different one.
program critical_constructs_are_separate
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: arrived[*] = 0
  integer :: me, k
  me = this_image()
  sync all
  if (me == 1) then
    critical
      call greet()
    end critical
  else
    critical
      call greet()
    end critical
  end if
  sync all
  if (me == 1) print '(a)', 'ok'
contains
  subroutine greet()
    call atomic_define(arrived[3 - me], 1)
    k = 0
    do while (k == 0)
      call atomic_ref(k, arrived)
    end do
  end subroutine greet
end program critical_constructs_are_separate
