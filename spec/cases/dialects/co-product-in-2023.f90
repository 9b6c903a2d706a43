! rules: dialects/feature
! images: 2
! flags: --std f2023
! expect: reject
! CO_PRODUCT is a collective of the TR alone.
program dialects_co_product_in_2023
  implicit none
  integer :: x[*], y[*]
  x = 1
  call co_product(x, y) ! <-- here
end program dialects_co_product_in_2023
