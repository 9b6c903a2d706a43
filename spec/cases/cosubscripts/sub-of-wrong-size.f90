! rules: cosubscripts/inquiry-argument
! images: 2
! flags: --std f2008
! expect: reject
! IMAGE_INDEX gets three cosubscripts for corank two.
program cosubscripts_sub_of_wrong_size
  implicit none
  integer :: x[2, *]
  print *, image_index(x, [1, 1, 1]) ! <-- here
end program cosubscripts_sub_of_wrong_size
