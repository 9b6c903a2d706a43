! A pipeline over the TR's NOTIFY and QUERY. Each image turns a stream into its running sums, so ones become a
! diagonal of Pascal's triangle. An image may run ahead of the next by as many items as there are slots.
!   caf-ts run pipeline.f90 --std tr -n 4
program pipeline
  implicit none
  integer, parameter :: items = 10, slots = 3
  integer :: inbox(0:slots - 1)[*], sums(0:items), me, k, item

  me = this_image()
  sums(0) = 0
  do k = 1, items
    item = 1
    if (me > 1) then
      query (me - 1)                        ! the item has come
      item = inbox(mod(k, slots))
      notify (me - 1)                       ! its slot is free
    end if
    sums(k) = sums(k - 1) + item
    if (me < num_images()) then
      if (k > slots) query (me + 1)
      inbox(mod(k, slots))[me + 1] = sums(k)
      notify (me + 1)
    end if
  end do
  if (me == num_images()) print '(*(i0, :, 1x))', sums(1:)
end program pipeline
