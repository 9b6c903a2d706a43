! rules: caf98/stop
! images: 3
! flags: --std caf98
! expect: ok
! STOP on one image ends those that wait and those that compute.
program caf98_stop_halts_all
  implicit none
  select case (this_image())
  case (1)
    print '(a)', 'ok'
    stop
  case (2)
    call sync_all()
  case (3)
    do
      call sync_memory()
    end do
  end select
  error stop 11
end program caf98_stop_halts_all
