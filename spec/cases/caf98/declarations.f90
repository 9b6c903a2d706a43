! rules: caf98/declarations caf98/storage
! images: 4
! flags: --std caf98
! expect: ok
! Cobounds in DIMENSION, coarrays in COMMON and EQUIVALENCE, and a local coarray that is saved without saying so.
program caf98_declarations
  implicit none
  integer, dimension(2)[2, *] :: a
  integer, dimension[*] :: last
  integer :: own, b, mark
  dimension :: mark[0:*]
  common /shared/ own, b(3)[*]
  equivalence (last, a(2))
  a = [1, this_image()]
  mark = this_image(mark)
  call fill(.true.)
  call sync_all()
  if (last[3] /= 3 .or. a(2)[2, 2] /= 4 .or. b(3)[2] /= 6) error stop 11
  if (mark[3] /= 3) error stop 13
  call fill(.false.)
  if (this_image() == 1) print '(a)', 'ok'
contains
  subroutine fill(first)
    logical, intent(in) :: first
    integer :: kept[*], mine, c(3)[*]
    common /shared/ mine, c
    if (first) then
      c = [1, 2, 3] * this_image()
      kept = this_image()
    else if (kept[4] /= 4) then
      error stop 12
    end if
  end subroutine fill
end program caf98_declarations
