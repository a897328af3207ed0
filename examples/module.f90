! A grid from the Fortran module:   gfortran widetm.f90 module.f90 -lwidetm
program use_module
  use, intrinsic :: iso_fortran_env, only: real64
  use widetm
  implicit none
  type(wtm_grid) :: grid
  real(real64) :: northing(2), easting(2)
  integer :: status

  call wtm_grid_new(grid, 6378388.0_real64, 1 / 297.0_real64)
  call wtm_forward(grid, [52.0_real64, 52.0_real64], [30.0_real64, 3.0_real64], northing, easting, status=status)
  if (status /= WTM_OK) print *, wtm_status_message(status)
  print '(2f17.7)', northing(1), easting(1), northing(2), easting(2)
  call wtm_grid_free(grid)
end program
