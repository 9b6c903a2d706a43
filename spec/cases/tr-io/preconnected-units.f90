! rules: tr-io/preconnected
! images: 3
! flags: --std tr
! expect: ok
! Every image has standard output and standard error, and only the first has standard input.
program tr_io_preconnected_units
  use, intrinsic :: iso_fortran_env, only: error_unit, input_unit, output_unit
  implicit none
  logical :: input, output, errors
  integer :: me, n
  me = this_image()
  n = num_images()
  inquire (input_unit, opened=input)
  inquire (output_unit, opened=output)
  inquire (error_unit, opened=errors)
  if (.not. (output .and. errors) .or. (input .neqv. me == 1)) error stop 11
  if (me == n) write (output_unit, '(a)') 'ok'
end program tr_io_preconnected_units
