! rules: critical/image-control images/error-stop
! images: 3
! flags: --std f2008
! expect: exit 6
! ERROR STOP is no image control statement, and ends the images that wait to enter.
program critical_error_stop_inside
  implicit none
  critical
    error stop 6
  end critical
end program critical_error_stop_inside
