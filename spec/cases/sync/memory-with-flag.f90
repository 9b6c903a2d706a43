! rules: sync/memory atomics/define-ref
! images: 2 3
! flags: --std f2008
! expect: ok
! SYNC MEMORY on both sides of an atomic flag orders a put before a read.
program sync_memory_with_flag
  use, intrinsic :: iso_fortran_env, only: atomic_logical_kind
  implicit none
  logical(atomic_logical_kind) :: ready[*] = .false.
  logical :: seen
  integer :: parcel(3)[*]
  integer :: me, n
  me = this_image()
  n = num_images()
  sync all
  if (me == n) then
    parcel(:)[1] = [4, 5, 6]
    sync memory
    call atomic_define(ready[1], .true.)
  else if (me == 1) then
    seen = .false.
    do while (.not. seen)
      call atomic_ref(seen, ready)
    end do
    sync memory
    if (any(parcel /= [4, 5, 6])) error stop 11
  end if
  sync all
  if (me == 1) print '(a)', 'ok'
end program sync_memory_with_flag
