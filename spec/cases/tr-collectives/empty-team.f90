! rules: tr-teams/member
! images: 2
! flags: --std tr
! expect: violation team-misuse
! TEAM has not been formed.
program tr_collectives_empty_team
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: t
  integer :: x[*] = 1, total[*]
  call co_sum(x, total, t) ! <-- here
end program tr_collectives_empty_team
