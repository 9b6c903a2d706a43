! rules: segments/pure
! images: 2
! flags: --std f2008
! expect: reject
! A pure subroutine executes SYNC ALL.
program segments_sync_in_pure
  implicit none
contains
  pure subroutine meet()
    sync all ! <-- here
  end subroutine meet
end program segments_sync_in_pure
