! rules: allocation/dynamic-type
! images: 2
! flags: --std f2018
! expect: reject
! A polymorphic coarray is allocated with the type TEAM_TYPE.
program allocation_as_team_type
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
  class(*), allocatable :: a[:]
  allocate (team_type :: a[*]) ! <-- here
end program allocation_as_team_type
