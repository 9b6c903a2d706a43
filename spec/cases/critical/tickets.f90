! rules: critical/exclusion critical/called-image-control
! images: 5
! flags: --std f2008
! expect: ok
! A construct in a procedure hands out each number once, and may call other procedures.
program critical_tickets
  implicit none
  integer :: next[*] = 0, mine[*]
  integer :: me, n, i, k
  me = this_image()
  n = num_images()
  sync all
  call draw()
  sync all
  if (any([(count([(mine[i], i = 1, n)] == k), k = 1, n)] /= 1)) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine draw()
    critical
      call advance()
      mine = next[1]
    end critical
  end subroutine draw
  subroutine advance()
    next[1] = next[1] + 1
  end subroutine advance
end program critical_tickets
