! rules: images/stop-code
! images: 2
! flags: --std f2018
! expect: ok
! A character stop code with QUIET= is a normal end.
program images_stop_code_character
  implicit none
  integer :: me, n
  character(120) :: message
  me = this_image()
  n = num_images()
  message = 'done'
  if (me == 1) print '(a)', 'ok'
  stop trim(message) // '!', quiet=n > 0
end program images_stop_code_character
