! rules: dialects/feature
! images: 2
! flags: --std f2018
! expect: reject
! QUERY is a statement of the TR alone.
program dialects_query_in_2018
  implicit none
  query (*) ! <-- here
end program dialects_query_in_2018
