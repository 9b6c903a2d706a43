! rules: dialects/feature
! expect: reject
! The intrinsics of 1998 exist only under --std caf98.
program dialects_sync_all_call_by_default
  call sync_all() ! <-- here
end program dialects_sync_all_call_by_default
