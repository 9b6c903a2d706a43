! rules: critical/exclusion
! images: 3
! flags: --std f2008
! expect: ok
! An image that lingers inside the construct never finds another there.
program critical_one_at_a_time
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: inside[*] = 0
  integer :: me, i, k, round
  me = this_image()
  sync all
  do round = 1, 3
    critical
      call atomic_define(inside[1], me)
      do i = 1, 200
        call atomic_ref(k, inside[1])
        if (k /= me) error stop 11
      end do
    end critical
  end do
  sync all
  if (me == 1) print '(a)', 'ok'
end program critical_one_at_a_time
