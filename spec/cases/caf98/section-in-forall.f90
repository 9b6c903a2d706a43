! rules: caf98/section
! images: 3
! flags: --std caf98
! expect: ok
! FORALL computes every value before it defines any section of images.
program caf98_section_in_forall
  implicit none
  integer :: c(2)[*], i
  if (this_image() == 1) then
    forall (i = 1:2) c(i)[:] = 10 * i + [1, 2, 3]
    forall (i = 1:2) c(i)[:] = c(3 - i)[3:1:-1]
    if (any([c(:)[:]] /= [23, 13, 22, 12, 21, 11])) error stop 11
    forall (i = 1:2)
      where (c(i)[:] < 22) c(i)[:] = -c(3 - i)[:]
    end forall
    if (any([c(:)[:]] /= [23, -23, 22, -22, -11, -21])) error stop 12
    forall (i = 1:1) c([2, 1])[i + 1:] = c(:)[:2]
    if (any([c(:)[:]] /= [23, -23, -23, 23, -22, 22])) error stop 13
    print '(a)', 'ok'
  end if
end program caf98_section_in_forall
