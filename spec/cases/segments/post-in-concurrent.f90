! rules: segments/concurrent
! images: 2
! flags: --std f2018
! expect: reject
! DO CONCURRENT holds an EVENT POST, inside another construct.
program segments_post_in_concurrent
  use, intrinsic :: iso_fortran_env, only: event_type
  implicit none
  type(event_type) :: ready[*]
  integer :: i
  do concurrent (i = 1:2)
    if (i > 1) then
      event post (ready[i]) ! <-- here
    end if
  end do
end program segments_post_in_concurrent
