! rules: teams/branch
! images: 2
! flags: --std f2018
! expect: reject
! RETURN leaves the construct.
program teams_return_out
  use, intrinsic :: iso_fortran_env, only: team_type
  implicit none
contains
  subroutine work(t)
    type(team_type), intent(in) :: t
    change team (t)
      return ! <-- here
    end team
  end subroutine work
end program teams_return_out
