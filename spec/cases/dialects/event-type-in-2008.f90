! rules: dialects/feature
! images: 2
! flags: --std f2008
! expect: reject
! Events came with Fortran 2018.
program dialects_event_type_in_2008
  use, intrinsic :: iso_fortran_env, only: event_type ! <-- here
  implicit none
end program dialects_event_type_in_2008
