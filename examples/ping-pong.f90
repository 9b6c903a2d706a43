! What a message costs: back and forth between two images, and round a ring of all of them at once.
!   caf-ts run ping-pong.f90 -n 2 --engine threads -- 1000
program ping_pong
  use, intrinsic :: iso_fortran_env, only: int64, real64
  implicit none
  integer, parameter :: lengths(*) = [1, 64, 4096]
  integer :: ball(maxval(lengths))[*], ring(maxval(lengths), 0:1)[*]
  integer :: me, right, rounds, k
  character(len=12) :: argument
  real(real64) :: one_way, one_shift

  if (num_images() < 2) error stop 'this needs two images or more'
  me = this_image()
  right = modulo(me, num_images()) + 1
  rounds = 10
  call get_command_argument(1, argument)
  if (argument /= '') read (argument, *) rounds

  if (me == 1) print '(a)', '   bytes  ping-pong (us)      MB/s  ring shift (us)      MB/s'
  do k = 1, size(lengths)
    one_way = time_ping_pong(lengths(k))
    one_shift = time_ring_shift(lengths(k))
    if (me == 1) print '(i8, f16.2, f10.1, f17.2, f10.1)', &
      4 * lengths(k), one_way, 4 * lengths(k) / one_way, one_shift, 4 * lengths(k) / one_shift
  end do

contains

  real(real64) function microseconds()
    integer(int64) :: count, rate
    call system_clock(count, rate)
    microseconds = 1d6 * count / rate
  end function microseconds

  ! The last element counts the hits.
  real(real64) function time_ping_pong(n) result(time)
    integer, intent(in) :: n
    integer :: hit
    if (me == 1) ball = 0
    time = microseconds()
    do hit = 1, merge(2 * rounds, 0, me <= 2)
      if (mod(hit, 2) == mod(me, 2)) then
        ball(n) = ball(n) + 1
        ball(:n)[3 - me] = ball(:n)
      end if
      sync images (3 - me)
    end do
    time = (microseconds() - time) / (2 * rounds)
    if (me == 1 .and. ball(n) /= 2 * rounds) error stop 'the ball was lost'
  end function time_ping_pong

  ! The two columns take turns, so that one barrier for each shift is enough.
  real(real64) function time_ring_shift(n) result(time)
    integer, intent(in) :: n
    integer :: shift
    ring(:, 0) = me
    sync all   ! the clocks start together
    time = microseconds()
    do shift = 1, rounds
      ring(:n, mod(shift, 2))[right] = ring(:n, mod(shift - 1, 2))
      sync all
    end do
    time = (microseconds() - time) / rounds
    if (any(ring(:n, mod(rounds, 2)) /= modulo(me - 1 - rounds, num_images()) + 1)) error stop 'the ring is broken'
  end function time_ring_shift
end program ping_pong
