! rules: tr-teams/sync-variable
! images: 2
! flags: --std tr
! expect: reject
! SYNC TEAM is given a list of images.
program tr_teams_sync_a_list
  implicit none
  integer :: list(2) = [1, 2]
  sync team (list) ! <-- here
end program tr_teams_sync_a_list
