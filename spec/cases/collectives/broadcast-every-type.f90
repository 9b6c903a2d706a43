! rules: collectives/broadcast
! images: 3
! flags: --std f2018
! expect: ok
! Characters, logicals and structures are broadcast.
program collectives_broadcast_every_type
  implicit none
  type :: record
    character(3) :: tag
    complex :: z
    logical :: last
  end type record
  type(record) :: r(2)
  character(5) :: word
  integer :: me, n
  me = this_image()
  n = num_images()
  r = record(repeat(achar(96 + me), 3), cmplx(me, 1), me == n)
  word = repeat(achar(48 + me), 5)
  call co_broadcast(r, n)
  call co_broadcast(word(2:3), 2)
  if (any(r%tag /= 'ccc') .or. any(r%z /= (3, 1)) .or. .not. all(r%last)) error stop 11
  if (word(2:3) /= '22' .or. word(1:1) /= achar(48 + me)) error stop 12
  if (me == 1) print '(a)', 'ok'
end program collectives_broadcast_every_type
