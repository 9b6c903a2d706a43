! Two ways to add over the images: a collective that all call, and an atomic counter that only the last image waits for.
!   caf-ts run counting.f90 -n 5
program counting
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: counter[*] = 0, seen
  integer :: total

  total = this_image()
  call co_sum(total)

  call atomic_add(counter[1], 1)
  if (this_image() == num_images()) then
    do
      call atomic_ref(seen, counter[1])
      if (seen == num_images()) exit
    end do
    print '(a, i0, a, i0)', 'the indices add up to ', total, ', and the counter is at ', seen
  end if
end program counting
