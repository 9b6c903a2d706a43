! Image 1 leaves a letter on image 2, and raises a flag.
program letter
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  character(len=5) :: text[*]
  integer(atomic_int_kind) :: flag[*] = 0, seen = 0

  if (this_image() == 1) then
    text[2] = 'hello'
    sync memory
    call atomic_define(flag[2], 1)
  else if (this_image() == 2) then
    do while (seen == 0)
      call atomic_ref(seen, flag)
    end do
    sync memory   ! the fix: the reader needs a new segment too
    print '(a)', text
  end if
end program letter
