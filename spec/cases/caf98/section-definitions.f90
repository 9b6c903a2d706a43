! rules: caf98/section
! images: 4
! flags: --std caf98
! expect: ok
! The whole value and all subscripts are computed before a section is defined, by assignment, WHERE or READ.
program caf98_section_definitions
  implicit none
  integer :: y[*], a(2)[*], order(2)[*]
  real :: r[*]
  character(len=20) :: text
  y = this_image()
  a = [1, 2]
  order = [1, 3]
  call sync_all()
  if (this_image() == 1) then
    y[2:4] = y[1:3]
    where (y[:] > 1) y[:] = -y[:]
    r[:] = y[:]
    a(a(1))[:] = 2 * y[:]
    order(2)[order] = 0
    write (text, '(4i3)') y[:]
    if (text /= '  1  1 -2 -3') error stop 11
    read (text, *) y[4:1:-1]
    if (any(y[:] /= [-3, -2, 1, 1]) .or. any(r[:] /= [1, 1, -2, -3])) error stop 12
    if (any([a[:]] /= [2, 2, 2, 2, -4, 2, -6, 2]) .or. any(order(2)[:] /= [0, 3, 0, 3])) error stop 13
    print '(a)', 'ok'
  end if
end program caf98_section_definitions
