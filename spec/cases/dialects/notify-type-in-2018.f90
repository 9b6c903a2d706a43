! rules: dialects/feature
! images: 2
! flags: --std f2018
! expect: reject
! Notify variables came with Fortran 2023.
program dialects_notify_type_in_2018
  use, intrinsic :: iso_fortran_env, only: notify_type ! <-- here
  implicit none
end program dialects_notify_type_in_2018
