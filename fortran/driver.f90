! Stuifbergen's TESTMAIN and tables, and the rest of the module, as a Fortran 2008 program sees them.
program driver
  use, intrinsic :: iso_c_binding, only: dp => c_double
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use widetm
  implicit none

  real(dp), parameter :: degree = atan(1.0_dp) / 45
  real(dp), parameter :: hayford_a = 6378388, hayford_f = 1 / 297.0_dp
  real(dp), parameter :: wgs84_a = 6378137, wgs84_f = 1 / 298.257223563_dp
  integer :: checks = 0, failures = 0

  call testmain_and_table_a_5_1()
  call table_a_5_2()
  call sections_and_failures()
  call every_method()
  call hard_utm_cases()
  call named_things()
  print '(a, i0, a, i0, a)', "Fortran driver: ", checks, " checks, ", failures, " failed"
  if (failures > 0) error stop 1

contains

  subroutine check(what, passed)
    character(*), intent(in) :: what
    logical, intent(in) :: passed
    checks = checks + 1
    if (passed) return
    failures = failures + 1
    print '(2a)', "failed: ", what
  end subroutine

  subroutine near(what, values, expected, tolerance)
    character(*), intent(in) :: what
    real(dp), intent(in) :: values(:), expected(:), tolerance
    call check(what, all(abs(values - expected) <= tolerance))
  end subroutine

  ! The scales are the oracle's: the report's are finite differences.
  subroutine testmain_and_table_a_5_1()
    real(dp), parameter :: lons(2) = [30, 3]
    real(dp), dimension(2) :: xn, ye, psf, conv, phi, dlon
    real(dp) :: quadrant
    integer :: i
    call merdisl(hayford_a, hayford_f, 90 * degree, quadrant)
    call near("quadrant", [quadrant], [10002288.2989894_dp], 1e-7_dp)
    do i = 1, 2
      call gp2gksc(hayford_a, hayford_f, 52 * degree, lons(i) * degree, xn(i), ye(i), psf(i), conv(i))
      call gk2gp(hayford_a, hayford_f, xn(i), ye(i), phi(i), dlon(i))
    end do
    call near("Xn", xn, [6200529.3551360_dp, 5767715.3137183_dp], 1e-7_dp)
    call near("Ye", ye, [2033568.7650943_dp, 206021.24821416_dp], 1e-7_dp)
    call near("Psf", psf, [1.051129699846838_dp, 1.000520837675004_dp], 2e-15_dp)
    call near("Conv", conv / degree, [24.469356395842_dp, 2.3648574978736_dp], 1e-12_dp)
    call near("back", [phi, dlon] / degree, [52.0_dp, 52.0_dp, lons], 1e-13_dp)
    call near("functions", [wtm_atanh(0.6_dp), qatnf(1.0_dp, -1.0_dp), aimag(cdasin((0.0_dp, -0.75_dp)))], &
      [log(2.0_dp), 135 * degree, -log(2.0_dp)], 1e-15_dp)
  end subroutine

  ! With the flattening printed there, which is not that of WGS 84.
  subroutine table_a_5_2()
    real(dp), parameter :: northings(25) = [real(dp) :: 0, 0, 0, 0, 0, &
      2876834.5726_dp, 2880284.6474_dp, 3254544.4618_dp, 4126961.4204_dp, 7838075.1819_dp, &
      5763343.5500_dp, 5767595.2929_dp, 6200388.1667_dp, 7028098.8358_dp, 9140726.0741_dp, &
      8661834.3195_dp, 8663617.7911_dp, 8837145.4593_dp, 9133107.0552_dp, 9765899.3835_dp, &
      9890271.8643_dp, 9890424.9059_dp, 9905233.5494_dp, 9930166.0187_dp, 9982568.3829_dp]
    real(dp), parameter :: eastings(25) = [ &
      0.0_dp, 334112.2018_dp, 3504812.8613_dp, 6455393.1487_dp, 15914266.8015_dp, &
      0.0_dp, 300438.2501_dp, 3089240.7342_dp, 5395834.1389_dp, 8907862.4295_dp, &
      0.0_dp, 206011.3235_dp, 2033470.5811_dp, 3273375.1633_dp, 4492302.6980_dp, &
      0.0_dp, 69628.2312_dp, 667590.2393_dp, 1027862.5424_dp, 1328925.3157_dp, &
      0.0_dp, 5845.3101_dp, 55845.5147_dp, 85563.2187_dp, 110002.2322_dp]
    real(dp), dimension(5, 5) :: lat, lon, northing, easting, back_lat, back_lon
    type(wtm_grid) :: grid
    integer :: status
    lat = spread([0, 26, 52, 78, 89], 1, 5)
    lon = spread([0, 3, 30, 50, 80], 2, 5)
    call wtm_grid_new(grid, wgs84_a, 1 / 298.25722293287_dp)
    call wtm_forward(grid, lat, lon, northing, easting, status=status)
    call check("A.5.2 status", status == WTM_OK)
    call near("A.5.2", [northing, easting], [northings, eastings], 1e-4_dp)
    call wtm_inverse(grid, northing, easting, back_lat, back_lon)
    call near("A.5.2 back", [back_lat, back_lon], [lat, lon], 1e-12_dp)
    call wtm_grid_free(grid)
  end subroutine

  subroutine sections_and_failures()
    real(dp) :: field(6, 4), out(4, 6, 4), one(4)
    type(wtm_grid) :: grid
    integer :: i, status
    field = reshape([(3.5_dp * i, i = 1, 24)], shape(field))
    out = 0
    call wtm_grid_new(grid, wgs84_a, wgs84_f, lon0=9.0_dp, k0=0.9996_dp, false_easting=5e5_dp)
    call wtm_forward(grid, field(1:5:2, 2:3), field(6:2:-2, 1:4:3), out(1, 1:3, 1:2), out(2, 1:3, 1:2), &
      convergence=out(4, 1:3, 1:2))
    call wtm_forward(grid, field(5, 3), field(2, 4), one(1), one(2), one(3), one(4))
    call near("rank-2 sections", out(:, 3, 2), [one(1:2), 0.0_dp, one(4)], 0.0_dp)
    call wtm_inverse(grid, out(1, 3, 1:2), out(2, 3, 1:2), out(1, 6, 1:2), out(2, 6, 1:2), scale=out(3, 6, 1:2))
    call near("rank-1 sections", out(1:3, 6, 2), [field(5, 3), field(2, 4), one(3)], 1e-13_dp)

    field(2, 1) = -9999
    call wtm_forward(grid, field(1:3, 1), field(1:3, 2), out(1, 1:3, 1), out(2, 1:3, 1), status=status)
    call check("fill value", status == WTM_ERR_LATITUDE .and. count(ieee_is_nan(out(1:2, 1:3, 1))) == 2)
    call check("message", index(wtm_status_message(status), "past a pole") > 0)
    call check("last status", wtm_last_status() == status)
    call wtm_forward(grid, field(:, 3), field(1:5, 3), out(1, :, 1), out(2, :, 1), status=status)
    call check("sizes", status == WTM_ERR_LENGTH_MISMATCH .and. all(ieee_is_nan(out(1:2, :, 1))))
    call wtm_forward(grid, field(1:2, 2:4), field(1:3, 2:3), out(1, 1:2, 1:3), out(2, 1:2, 1:3), status=status)
    call check("shapes", status == WTM_ERR_LENGTH_MISMATCH)
    call wtm_forward(grid, field(1:0, 1), field(1:0, 2), out(1, 1:0, 1), out(2, 1:0, 1), out(3, 1:0, 1), status=status)
    call check("no points", status == WTM_OK)

    call wtm_grid_free(grid)
    call wtm_inverse(grid, 0.0_dp, 0.0_dp, one(1), one(2), status=status)
    call check("freed grid", status == WTM_ERR_NULL_POINTER .and. ieee_is_nan(one(1)))
    call wtm_grid_new(grid, wgs84_a, 298.257_dp, status=status)
    call check("inverse flattening", status == WTM_ERR_FLATTENING)
  end subroutine

  subroutine every_method()
    type(wtm_grid) :: grid, cut
    real(dp) :: out(4), back(2)
    integer :: method
    do method = WTM_AUTO, WTM_SCHOEDLBAUER
      call wtm_grid_new(grid, hayford_a, hayford_f, options=ior(method, WTM_RADIANS))
      call wtm_forward(grid, -52 * degree, 3 * degree, out(1), out(2), out(3), out(4))
      call near("method", out(1:2), [-5767715.3137183_dp, 206021.24821416_dp], 2e-5_dp)
      call near("method's factors", out(3:4), [1.000520837675004_dp, -2.3648574978736_dp * degree], 1e-10_dp)
      call wtm_inverse(grid, out(1), out(2), back(1), back(2))
      call near("method back", back, [-52, 3] * degree, 5e-12_dp)
      if (method == WTM_KLOTZ) call wtm_grid_with_order(cut, grid, 2)
      call wtm_grid_free(grid)
    end do
    call wtm_forward(cut, 52 * degree, 3 * degree, out(1), out(2))
    call near("A.5.3, order 2", out(1:2), [5767715.1_dp, 206021.2_dp], 0.1_dp)
    call wtm_grid_free(cut)
  end subroutine

  ! Inputs on which other libraries have failed.
  subroutine hard_utm_cases()
    real(dp), parameter :: lats(8) = [0, 60, 64, 56, 78, 78, 78, 78], lons(8) = [180, 12, 5, 3, 9, 21, 33, 42]
    real(dp), dimension(8) :: northing, easting, lat, lon, scale
    integer :: zones(8), hemispheres(8), status
    character :: band
    call wtm_utm_forward(wgs84_a, wgs84_f, lats, lons, zones, hemispheres, northing, easting, scale)
    call check("zones", all(zones == [1, 33, 31, 32, 33, 35, 37, 38]) .and. all(hemispheres == WTM_NORTH))
    call near("(0, 180)", [northing(1), easting(1), scale(1)], [0.0_dp, 166021.443_dp, 1.00098_dp], 5e-4_dp)
    call wtm_utm_inverse(wgs84_a, wgs84_f, zones, hemispheres, northing, easting, lat, lon)
    call near("zones back", [lat, abs(lon)], [lats, lons], 1e-13_dp)

    call wtm_utm_forward(wgs84_a, wgs84_f, -0.01_dp, 0.0_dp, zones(1), hemispheres(1), northing(1), easting(1), &
      in_zone=31, in_hemisphere=WTM_NORTH)
    call near("forced north", northing(1:1), [-1106.828_dp], 5e-4_dp)
    call wtm_utm_inverse(wgs84_a, wgs84_f, 37, WTM_SOUTH, 9855098.0_dp, 246000.0_dp, lat(1), lon(1))
    call near("37 south", [lat(1), lon(1)], [-1.30992_dp, 36.71738_dp], 5e-6_dp)
    call wtm_utm_inverse(wgs84_a, wgs84_f, 43, WTM_NORTH, 5401854.420_dp, 3473242.734_dp, lat(1), lon(1))
    call wtm_utm_forward(wgs84_a, wgs84_f, lat(1), lon(1), zones(1), hemispheres(1), northing(1), easting(1), in_zone=43)
    call near("far outside 43", [northing(1), easting(1)], [5401854.420_dp, 3473242.734_dp], 1e-8_dp)

    call wtm_utm_zone(56.0_dp, 3.0_dp, zones(1))
    call wtm_utm_regular_zone(56.0_dp, 3.0_dp, zones(2))
    call wtm_utm_band(56.0_dp, band)
    call check("32V", all(zones(1:2) == [32, 31]) .and. band == "V")
    call wtm_utm_band(85.0_dp, band, status)
    call check("no band", band == " " .and. status == WTM_ERR_UTM_LATITUDE)
  end subroutine

  subroutine named_things()
    type(wtm_grid) :: utm, mtm
    type(wtm_parameters) :: parameters
    real(dp) :: a, f, point(2), moved(2), direct(2)
    call wtm_ellipsoid("grs80   ", a, f)
    call wtm_grid_from_utm(utm, a, f, 20, WTM_NORTH)
    call wtm_grid_from_epsg(mtm, 32185)
    call wtm_grid_parameters(mtm, parameters)
    call near("MTM", [parameters%k0, parameters%lon0], [0.9999_dp, -64.5_dp], 0.0_dp)
    call check("name", wtm_grid_name(mtm) == "NAD83 / MTM zone 5")
    call check("version", verify(wtm_version(), "0123456789.") == 0)
    call check("level", len(wtm_simd_level()) >= 4)
    call wtm_forward(utm, 45.0_dp, -63.5_dp, point(1), point(2))
    call wtm_forward(mtm, 45.0_dp, -63.5_dp, direct(1), direct(2))
    call wtm_transfer(utm, mtm, point(1), point(2), moved(1), moved(2))
    call near("UTM to MTM", moved, direct, 5e-9_dp)
    call wtm_grid_free(utm)
    call wtm_grid_free(mtm)

    call wtm_meridian_arc(hayford_a, hayford_f, 90.0_dp, a)
    call wtm_latitude_of_arc(hayford_a, hayford_f, 4995775.138571393_dp, f, ior(WTM_ARC_HEHL, WTM_RADIANS), 8)
    call near("arcs", [a, (1 - hayford_f) * tan(f) * 1e7_dp], [10002288.2989894_dp, 1e7_dp], 1e-7_dp)
  end subroutine

end program driver
