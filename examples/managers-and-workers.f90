! Three programs in one: a director, three managers and their workers count primes.
! There is no barrier. Each message is ordinary data, then SYNC MEMORY, then an atomic flag.
!   caf-ts run managers-and-workers.f90 -n 13
module mail
  use, intrinsic :: iso_fortran_env, only: atomic_logical_kind
  implicit none
  private
  public :: open_mail, send, receive

  ! A letter and a flag for each sender, who may write once.
  integer, allocatable :: letters(:, :)[:]
  logical(atomic_logical_kind), allocatable :: arrived(:)[:]

contains

  subroutine open_mail()
    allocate (letters(2, num_images())[*])
    allocate (arrived(num_images())[*], source=.false._atomic_logical_kind)
  end subroutine open_mail

  subroutine send(to, letter)
    integer, intent(in) :: to, letter(2)
    letters(:, this_image())[to] = letter
    sync memory   ! the letter leaves before the flag
    call atomic_define(arrived(this_image())[to], .true.)
  end subroutine send

  function receive(from) result(letter)
    integer, intent(in) :: from
    integer :: letter(2)
    logical :: is_there
    do
      call atomic_ref(is_there, arrived(from))
      if (is_there) exit
    end do
    sync memory   ! the letter is read after the flag
    letter = letters(:, from)
  end function receive
end module mail

program managers_and_workers
  use mail
  implicit none
  integer, parameter :: director = 1, teams = 3
  integer :: managers(teams + 1)   ! the first image of each team, and one past the last image
  integer :: me, team, k, primes(2)

  if (num_images() < 1 + 2 * teams) error stop 'this needs seven images or more'
  call open_mail()
  me = this_image()
  managers = [(2 + k * ((num_images() - 1) / teams) + min(k, mod(num_images() - 1, teams)), k = 0, teams)]
  team = count(managers <= me)

  if (me == director) then
    primes = delegate([1, 10000], managers(:teams))
    print '(a, *(1x, i0))', 'managers:', managers(:teams)
    print '(i0, a, i0)', primes(1), ' primes, of which the largest is ', primes(2)
  else if (me == managers(team)) then
    primes = delegate(receive(director), [(k, k = me + 1, managers(team + 1) - 1)])
    call send(director, primes)
  else
    primes = search(receive(managers(team)))
    call send(managers(team), primes)
  end if

contains

  ! These two give how many primes a range holds, and the largest.
  function delegate(range, staff) result(found)
    integer, intent(in) :: range(2), staff(:)
    integer :: found(2), answer(2), k
    do k = 1, size(staff)
      call send(staff(k), range(1) + [k - 1, k] * (range(2) - range(1) + 1) / size(staff) - [0, 1])
    end do
    found = 0
    do k = 1, size(staff)
      answer = receive(staff(k))
      found = [found(1) + answer(1), max(found(2), answer(2))]
    end do
  end function delegate

  pure function search(range) result(found)
    integer, intent(in) :: range(2)
    integer :: found(2), n, d
    found = 0
    do n = max(range(1), 2), range(2)
      if (all([(mod(n, d) /= 0, d = 2, int(sqrt(real(n))))])) found = [found(1) + 1, n]
    end do
  end function search
end program managers_and_workers
