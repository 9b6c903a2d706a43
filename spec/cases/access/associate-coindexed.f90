! rules: access/associate
! images: 2
! flags: --std f2008
! expect: reject
! An associate name is given to a variable on another image.
program access_associate_coindexed
  implicit none
  integer :: x[*]
  associate (there => x[1]) ! <-- here
    there = 1
  end associate
end program access_associate_coindexed
