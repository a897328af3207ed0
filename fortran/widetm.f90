! widetm for Fortran 2008. Compile this file with your program, and link with -lwidetm.
!
! The conventions are those of widetm.h: north first, degrees unless WTM_RADIANS, and NaN in every
! output of a point that fails. No routine stops the program: pass `status` to learn of a failure.
module widetm
  use, intrinsic :: iso_c_binding
  implicit none
  private

  integer, parameter :: dp = c_double

  integer, parameter, public :: WTM_AUTO = 0
  integer, parameter, public :: WTM_KRUEGER4 = 1
  integer, parameter, public :: WTM_KRUEGER8 = 2
  integer, parameter, public :: WTM_KLOTZ = 3
  integer, parameter, public :: WTM_HEHL = 4
  integer, parameter, public :: WTM_LEE = 5
  integer, parameter, public :: WTM_REDFEARN = 6
  integer, parameter, public :: WTM_SCHOEDLBAUER = 7
  integer, parameter, public :: WTM_RADIANS = 256
  integer, parameter, public :: WTM_SOUTH_WEST = 512

  integer, parameter, public :: WTM_ARC_WALLIS = 0
  integer, parameter, public :: WTM_ARC_HEHL = 1
  integer, parameter, public :: WTM_ARC_TRIGONOMETRIC = 2

  integer, parameter, public :: WTM_NORTH = 1
  integer, parameter, public :: WTM_SOUTH = -1
  integer, parameter, public :: WTM_HEMISPHERE_AUTO = 0
  integer, parameter, public :: WTM_ZONE_AUTO = 0
  integer, parameter, public :: WTM_ZONE_REGULAR = 100

  integer, parameter, public :: WTM_OK = 0
  integer, parameter, public :: WTM_ERR_NULL_POINTER = 1
  integer, parameter, public :: WTM_ERR_NOT_FINITE = 2
  integer, parameter, public :: WTM_ERR_LATITUDE = 3
  integer, parameter, public :: WTM_ERR_LONGITUDE = 4
  integer, parameter, public :: WTM_ERR_OFF_ELLIPSOID = 5
  integer, parameter, public :: WTM_ERR_SEMI_MAJOR_AXIS = 6
  integer, parameter, public :: WTM_ERR_FLATTENING = 7
  integer, parameter, public :: WTM_ERR_ECCENTRICITY = 8
  integer, parameter, public :: WTM_ERR_CENTRAL_SCALE = 9
  integer, parameter, public :: WTM_ERR_ORIGIN = 10
  integer, parameter, public :: WTM_ERR_OPTIONS = 11
  integer, parameter, public :: WTM_ERR_SINGULAR = 12
  integer, parameter, public :: WTM_ERR_FUNCTION_DOMAIN = 13
  integer, parameter, public :: WTM_ERR_METHOD_DOMAIN = 14
  integer, parameter, public :: WTM_ERR_STRIDE = 15
  integer, parameter, public :: WTM_ERR_LENGTH_MISMATCH = 16
  integer, parameter, public :: WTM_ERR_OUT_OF_MEMORY = 17
  integer, parameter, public :: WTM_ERR_INTERNAL = 18
  integer, parameter, public :: WTM_ERR_ORDER = 19
  integer, parameter, public :: WTM_ERR_ARC_LENGTH = 20
  integer, parameter, public :: WTM_ERR_UTM_ZONE = 21
  integer, parameter, public :: WTM_ERR_UTM_LATITUDE = 22
  integer, parameter, public :: WTM_ERR_HEMISPHERE = 23
  integer, parameter, public :: WTM_ERR_UNKNOWN_EPSG = 24
  integer, parameter, public :: WTM_ERR_NOT_TRANSVERSE_MERCATOR = 25
  integer, parameter, public :: WTM_ERR_UNKNOWN_ELLIPSOID = 26
  integer, parameter, public :: WTM_ERR_ELLIPSOID_MISMATCH = 27
  integer, parameter, public :: WTM_ERR_NOT_SET_UP = 28
  integer, parameter, public :: WTM_ERR_EPSG_LEFT_OUT = 29

  ! Copies share one grid, and so may threads. Free it once.
  type, public :: wtm_grid
    private
    type(c_ptr) :: handle = c_null_ptr
  end type

  type, bind(C), public :: wtm_parameters
    real(dp) :: a, f, lat0, lon0, k0, false_northing, false_easting, length_unit
    integer(c_int) :: options, order
  end type

  public :: wtm_grid_new, wtm_grid_from_epsg, wtm_grid_from_utm, wtm_grid_with_order, wtm_grid_free
  public :: wtm_grid_parameters, wtm_grid_name, wtm_forward, wtm_inverse, wtm_transfer
  public :: wtm_utm_zone, wtm_utm_regular_zone, wtm_utm_band, wtm_utm_forward, wtm_utm_inverse
  public :: wtm_ellipsoid, wtm_meridian_arc, wtm_latitude_of_arc
  public :: wtm_status_message, wtm_last_status, wtm_version, wtm_simd_level
  public :: gp2gksc, gp2gk, gk2gp, gk2gpiter, elam, egud, eint3m, inveint3m, sp2gk, gk2sp
  public :: radii, merdisl, merdist, wtm_atanh, qatnf, cdasin, cdatan, cdtanh, cdatanh

  ! Scalars, or arrays of rank 1 or 2 and of one shape.
  interface wtm_forward
    module procedure forward_0, forward_1, forward_2
  end interface
  interface wtm_inverse
    module procedure inverse_0, inverse_1, inverse_2
  end interface

  ! Scalars, or arrays of rank 1 and of one size.
  interface wtm_transfer
    module procedure transfer_0, transfer_1
  end interface
  interface wtm_utm_forward
    module procedure utm_forward_0, utm_forward_1
  end interface
  interface wtm_utm_inverse
    module procedure utm_inverse_0, utm_inverse_1
  end interface

  ! Stuifbergen's routines, in radians. wtm_last_status() says why a result is NaN.
  interface
    subroutine gp2gksc(ae, fl, phi, dlon, xn, ye, psf, conv)
      import :: dp
      real(dp), intent(in) :: ae, fl, phi, dlon
      real(dp), intent(out) :: xn, ye, psf, conv
    end subroutine
    subroutine gp2gk(ae, fl, phi, dlon, xn, ye, grad)
      import :: dp
      real(dp), intent(in) :: ae, fl, phi, dlon
      real(dp), intent(out) :: xn, ye
      complex(dp), intent(out) :: grad
    end subroutine
    subroutine gk2gp(ae, fl, xn, ye, phi, dlon)
      import :: dp
      real(dp), intent(in) :: ae, fl, xn, ye
      real(dp), intent(out) :: phi, dlon
    end subroutine
    subroutine gk2gpiter(ae, fl, xn, ye, phi, dlon, psf, conv)
      import :: dp
      real(dp), intent(in) :: ae, fl, xn, ye
      real(dp), intent(out) :: phi, dlon, psf, conv
    end subroutine
    subroutine elam(e, phi, psi, dpsi)
      import :: dp
      real(dp), intent(in) :: e
      complex(dp), intent(in) :: phi
      complex(dp), intent(out) :: psi, dpsi
    end subroutine
    subroutine egud(e, psi, phi, dphi)
      import :: dp
      real(dp), intent(in) :: e
      complex(dp), intent(in) :: psi
      complex(dp), intent(out) :: phi, dphi
    end subroutine
    subroutine eint3m(e, w, dzw, z)
      import :: dp
      real(dp), intent(in) :: e
      complex(dp), intent(in) :: w
      complex(dp), intent(out) :: dzw, z
    end subroutine
    subroutine inveint3m(e, z, w, dzw)
      import :: dp
      real(dp), intent(in) :: e
      complex(dp), intent(in) :: z
      complex(dp), intent(out) :: w, dzw
    end subroutine
    subroutine sp2gk(r, phi, dlon, xn, ye, psf, conv)
      import :: dp
      real(dp), intent(in) :: r, phi, dlon
      real(dp), intent(out) :: xn, ye, psf, conv
    end subroutine
    subroutine gk2sp(r, xn, ye, phi, dlon)
      import :: dp
      real(dp), intent(in) :: r, xn, ye
      real(dp), intent(out) :: phi, dlon
    end subroutine
    subroutine radii(ae, fl, phi, rm, rn)
      import :: dp
      real(dp), intent(in) :: ae, fl, phi
      real(dp), intent(out) :: rm, rn
    end subroutine
    subroutine merdisl(ae, fl, phi, arcs)
      import :: dp
      real(dp), intent(in) :: ae, fl, phi
      real(dp), intent(out) :: arcs
    end subroutine
    subroutine merdist(ae, fl, phi, arcs)
      import :: dp
      real(dp), intent(in) :: ae, fl, phi
      real(dp), intent(out) :: arcs
    end subroutine
    real(dp) function qatnf(y, x)
      import :: dp
      real(dp), intent(in) :: y, x
    end function
    complex(dp) function cdasin(z)
      import :: dp
      complex(dp), intent(in) :: z
    end function
    complex(dp) function cdatan(z)
      import :: dp
      complex(dp), intent(in) :: z
    end function
    complex(dp) function cdtanh(z)
      import :: dp
      complex(dp), intent(in) :: z
    end function
    complex(dp) function cdatanh(z)
      import :: dp
      complex(dp), intent(in) :: z
    end function
    ! His ATANH, renamed here so that it does not hide the intrinsic.
    real(dp) function wtm_atanh(x) bind(C, name="atanh_")
      import :: dp
      real(dp), intent(in) :: x
    end function
  end interface

  abstract interface
    integer(c_int) function c_point(grid, north, east, first, second, scale, convergence) bind(C)
      import
      type(c_ptr), value :: grid, scale, convergence
      real(dp), value :: north, east
      real(dp), intent(out) :: first, second
    end function
    integer(c_int) function c_array(grid, n, north, east, first, second, scale, convergence) bind(C)
      import
      type(c_ptr), value :: grid, scale, convergence
      integer(c_size_t), value :: n
      real(dp), intent(in) :: north(*), east(*)
      real(dp), intent(out) :: first(*), second(*)
    end function
    integer(c_int) function c_zone(lat, lon, zone) bind(C)
      import
      real(dp), value :: lat, lon
      integer(c_int), intent(out) :: zone
    end function
    integer(c_int) function c_arc(a, f, options, order, given, found) bind(C)
      import
      real(dp), value :: a, f, given
      integer(c_int), value :: options, order
      real(dp), intent(out) :: found
    end function
    type(c_ptr) function c_text() bind(C)
      import
    end function
  end interface

  procedure(c_point), bind(C, name="wtm_forward") :: c_forward
  procedure(c_point), bind(C, name="wtm_inverse") :: c_inverse
  procedure(c_array), bind(C, name="wtm_forward_n") :: c_forward_n
  procedure(c_array), bind(C, name="wtm_inverse_n") :: c_inverse_n
  procedure(c_zone), bind(C, name="wtm_utm_zone") :: c_utm_zone
  procedure(c_zone), bind(C, name="wtm_utm_regular_zone") :: c_utm_regular_zone
  procedure(c_arc), bind(C, name="wtm_meridian_arc") :: c_meridian_arc
  procedure(c_arc), bind(C, name="wtm_latitude_of_arc") :: c_latitude_of_arc
  procedure(c_text), bind(C, name="wtm_version") :: c_version
  procedure(c_text), bind(C, name="wtm_simd_level") :: c_simd_level

  interface
    integer(c_int) function c_grid_new(a, f, lat0, lon0, k0, false_northing, false_easting, options, grid) &
        bind(C, name="wtm_grid_new")
      import
      real(dp), value :: a, f, lat0, lon0, k0, false_northing, false_easting
      integer(c_int), value :: options
      type(c_ptr), intent(out) :: grid
    end function
    integer(c_int) function c_grid_from_epsg(code, options, grid) bind(C, name="wtm_grid_from_epsg")
      import
      integer(c_int), value :: code, options
      type(c_ptr), intent(out) :: grid
    end function
    integer(c_int) function c_grid_from_utm(a, f, zone, hemisphere, options, grid) bind(C, name="wtm_grid_from_utm")
      import
      real(dp), value :: a, f
      integer(c_int), value :: zone, hemisphere, options
      type(c_ptr), intent(out) :: grid
    end function
    integer(c_int) function c_grid_with_order(grid, order, copy) bind(C, name="wtm_grid_with_order")
      import
      type(c_ptr), value :: grid
      integer(c_int), value :: order
      type(c_ptr), intent(out) :: copy
    end function
    subroutine c_grid_free(grid) bind(C, name="wtm_grid_free")
      import
      type(c_ptr), value :: grid
    end subroutine
    integer(c_int) function c_grid_parameters(grid, parameters) bind(C, name="wtm_grid_parameters")
      import
      type(c_ptr), value :: grid
      type(wtm_parameters), intent(out) :: parameters
    end function
    type(c_ptr) function c_grid_name(grid) bind(C, name="wtm_grid_name")
      import
      type(c_ptr), value :: grid
    end function
    integer(c_int) function c_transfer_n(source, target, n, northing, easting, first, second) &
        bind(C, name="wtm_transfer_n")
      import
      type(c_ptr), value :: source, target
      integer(c_size_t), value :: n
      real(dp), intent(in) :: northing(*), easting(*)
      real(dp), intent(out) :: first(*), second(*)
    end function
    integer(c_int) function c_utm_band(lat, band) bind(C, name="wtm_utm_band")
      import
      real(dp), value :: lat
      character(kind=c_char), intent(out) :: band
    end function
    integer(c_int) function c_utm_forward_n(a, f, zone, hemisphere, n, lat, lon, zones, hemispheres, &
        northing, easting, scale, convergence) bind(C, name="wtm_utm_forward_n")
      import
      real(dp), value :: a, f
      integer(c_int), value :: zone, hemisphere
      integer(c_size_t), value :: n
      real(dp), intent(in) :: lat(*), lon(*)
      integer(c_int), intent(out) :: zones(*), hemispheres(*)
      real(dp), intent(out) :: northing(*), easting(*)
      type(c_ptr), value :: scale, convergence
    end function
    integer(c_int) function c_utm_inverse_n(a, f, n, zones, hemispheres, northing, easting, lat, lon, &
        scale, convergence) bind(C, name="wtm_utm_inverse_n")
      import
      real(dp), value :: a, f
      integer(c_size_t), value :: n
      integer(c_int), intent(in) :: zones(*), hemispheres(*)
      real(dp), intent(in) :: northing(*), easting(*)
      real(dp), intent(out) :: lat(*), lon(*)
      type(c_ptr), value :: scale, convergence
    end function
    integer(c_int) function c_ellipsoid(name, a, f) bind(C, name="wtm_ellipsoid")
      import
      character(kind=c_char), intent(in) :: name(*)
      real(dp), intent(out) :: a, f
    end function
    type(c_ptr) function c_status_message(status) bind(C, name="wtm_status_message")
      import
      integer(c_int), value :: status
    end function
    integer(c_int) function c_last_status() bind(C, name="wtm_last_status")
      import
    end function
    integer(c_size_t) function c_strlen(text) bind(C, name="strlen")
      import
      type(c_ptr), value :: text
    end function
  end interface

  logical, parameter :: FORWARD = .true., INVERSE = .false.

contains

  ! The defaults are the origin (0, 0), k0 = 1, no false origin and options 0.
  subroutine wtm_grid_new(grid, a, f, lat0, lon0, k0, false_northing, false_easting, options, status)
    type(wtm_grid), intent(out) :: grid
    real(dp), intent(in) :: a, f
    real(dp), intent(in), optional :: lat0, lon0, k0, false_northing, false_easting
    integer, intent(in), optional :: options
    integer, intent(out), optional :: status
    call report(c_grid_new(a, f, real_or(lat0, 0.0_dp), real_or(lon0, 0.0_dp), real_or(k0, 1.0_dp), &
      real_or(false_northing, 0.0_dp), real_or(false_easting, 0.0_dp), to_c(options), grid%handle), status)
  end subroutine

  subroutine wtm_grid_from_epsg(grid, code, options, status)
    type(wtm_grid), intent(out) :: grid
    integer, intent(in) :: code
    integer, intent(in), optional :: options
    integer, intent(out), optional :: status
    call report(c_grid_from_epsg(to_c(code), to_c(options), grid%handle), status)
  end subroutine

  subroutine wtm_grid_from_utm(grid, a, f, zone, hemisphere, options, status)
    type(wtm_grid), intent(out) :: grid
    real(dp), intent(in) :: a, f
    integer, intent(in) :: zone, hemisphere
    integer, intent(in), optional :: options
    integer, intent(out), optional :: status
    call report(c_grid_from_utm(a, f, to_c(zone), to_c(hemisphere), to_c(options), grid%handle), status)
  end subroutine

  subroutine wtm_grid_with_order(copy, grid, order, status)
    type(wtm_grid), intent(out) :: copy
    type(wtm_grid), intent(in) :: grid
    integer, intent(in) :: order
    integer, intent(out), optional :: status
    call report(c_grid_with_order(grid%handle, to_c(order), copy%handle), status)
  end subroutine

  subroutine wtm_grid_free(grid)
    type(wtm_grid), intent(inout) :: grid
    call c_grid_free(grid%handle)
    grid%handle = c_null_ptr
  end subroutine

  subroutine wtm_grid_parameters(grid, parameters, status)
    type(wtm_grid), intent(in) :: grid
    type(wtm_parameters), intent(out) :: parameters
    integer, intent(out), optional :: status
    call report(c_grid_parameters(grid%handle, parameters), status)
  end subroutine

  function wtm_grid_name(grid) result(name)
    type(wtm_grid), intent(in) :: grid
    character(:), allocatable :: name
    call copy_text(c_grid_name(grid%handle), name)
  end function

  subroutine forward_0(grid, lat, lon, northing, easting, scale, convergence, status)
    type(wtm_grid), intent(in) :: grid
    real(dp), intent(in) :: lat, lon
    real(dp), intent(out) :: northing, easting
    real(dp), intent(out), optional :: scale, convergence
    integer, intent(out), optional :: status
    call convert_0(FORWARD, grid, lat, lon, northing, easting, scale, convergence, status)
  end subroutine

  subroutine forward_1(grid, lat, lon, northing, easting, scale, convergence, status)
    type(wtm_grid), intent(in) :: grid
    real(dp), intent(in) :: lat(:), lon(:)
    real(dp), intent(out) :: northing(:), easting(:)
    real(dp), intent(out), optional, contiguous :: scale(:), convergence(:)
    integer, intent(out), optional :: status
    call convert_1(FORWARD, grid, lat, lon, northing, easting, scale, convergence, status)
  end subroutine

  subroutine forward_2(grid, lat, lon, northing, easting, scale, convergence, status)
    type(wtm_grid), intent(in) :: grid
    real(dp), intent(in) :: lat(:,:), lon(:,:)
    real(dp), intent(out) :: northing(:,:), easting(:,:)
    real(dp), intent(out), optional, contiguous :: scale(:,:), convergence(:,:)
    integer, intent(out), optional :: status
    call convert_2(FORWARD, grid, lat, lon, northing, easting, scale, convergence, status)
  end subroutine

  subroutine inverse_0(grid, northing, easting, lat, lon, scale, convergence, status)
    type(wtm_grid), intent(in) :: grid
    real(dp), intent(in) :: northing, easting
    real(dp), intent(out) :: lat, lon
    real(dp), intent(out), optional :: scale, convergence
    integer, intent(out), optional :: status
    call convert_0(INVERSE, grid, northing, easting, lat, lon, scale, convergence, status)
  end subroutine

  subroutine inverse_1(grid, northing, easting, lat, lon, scale, convergence, status)
    type(wtm_grid), intent(in) :: grid
    real(dp), intent(in) :: northing(:), easting(:)
    real(dp), intent(out) :: lat(:), lon(:)
    real(dp), intent(out), optional, contiguous :: scale(:), convergence(:)
    integer, intent(out), optional :: status
    call convert_1(INVERSE, grid, northing, easting, lat, lon, scale, convergence, status)
  end subroutine

  subroutine inverse_2(grid, northing, easting, lat, lon, scale, convergence, status)
    type(wtm_grid), intent(in) :: grid
    real(dp), intent(in) :: northing(:,:), easting(:,:)
    real(dp), intent(out) :: lat(:,:), lon(:,:)
    real(dp), intent(out), optional, contiguous :: scale(:,:), convergence(:,:)
    integer, intent(out), optional :: status
    call convert_2(INVERSE, grid, northing, easting, lat, lon, scale, convergence, status)
  end subroutine

  subroutine convert_0(direction, grid, north, east, first, second, scale, convergence, status)
    logical, intent(in) :: direction
    type(wtm_grid), intent(in) :: grid
    real(dp), intent(in) :: north, east
    real(dp), intent(out) :: first, second
    real(dp), intent(out), optional, target :: scale, convergence
    integer, intent(out), optional :: status
    type(c_ptr) :: factors(2)
    factors = c_null_ptr
    if (present(scale)) factors(1) = c_loc(scale)
    if (present(convergence)) factors(2) = c_loc(convergence)
    if (direction .eqv. FORWARD) then
      call report(c_forward(grid%handle, north, east, first, second, factors(1), factors(2)), status)
    else
      call report(c_inverse(grid%handle, north, east, first, second, factors(1), factors(2)), status)
    end if
  end subroutine

  subroutine convert_1(direction, grid, north, east, first, second, scale, convergence, status)
    logical, intent(in) :: direction
    type(wtm_grid), intent(in) :: grid
    real(dp), intent(in) :: north(:), east(:)
    real(dp), intent(out) :: first(:), second(:)
    real(dp), intent(out), optional, contiguous :: scale(:), convergence(:)
    integer, intent(out), optional :: status
    if (sizes_differ([size(north), size(east)], first, second, scale, convergence, status)) return
    call convert_n(direction, grid, size(north, kind=c_size_t), north, east, first, second, scale, convergence, status)
  end subroutine

  subroutine convert_2(direction, grid, north, east, first, second, scale, convergence, status)
    logical, intent(in) :: direction
    type(wtm_grid), intent(in) :: grid
    real(dp), intent(in) :: north(:,:), east(:,:)
    real(dp), intent(out) :: first(:,:), second(:,:)
    real(dp), intent(out), optional, contiguous :: scale(:,:), convergence(:,:)
    integer, intent(out), optional :: status
    logical :: alike
    alike = all(shape(east) == shape(north) .and. shape(first) == shape(north) .and. shape(second) == shape(north))
    if (present(scale)) alike = alike .and. all(shape(scale) == shape(north))
    if (present(convergence)) alike = alike .and. all(shape(convergence) == shape(north))
    if (alike) then
      call convert_n(direction, grid, size(north, kind=c_size_t), north, east, first, second, scale, convergence, status)
      return
    end if
    first = nan()
    second = nan()
    if (present(scale)) scale = nan()
    if (present(convergence)) convergence = nan()
    if (present(status)) status = WTM_ERR_LENGTH_MISMATCH
  end subroutine

  ! Explicit shapes make the compiler pack any section that is not contiguous.
  subroutine convert_n(direction, grid, n, north, east, first, second, scale, convergence, status)
    logical, intent(in) :: direction
    type(wtm_grid), intent(in) :: grid
    integer(c_size_t), intent(in) :: n
    real(dp), intent(in) :: north(n), east(n)
    real(dp), intent(out) :: first(n), second(n)
    real(dp), intent(out), optional, target :: scale(n), convergence(n)
    integer, intent(out), optional :: status
    if (direction .eqv. FORWARD) then
      call report(c_forward_n(grid%handle, n, north, east, first, second, address(scale), address(convergence)), status)
    else
      call report(c_inverse_n(grid%handle, n, north, east, first, second, address(scale), address(convergence)), status)
    end if
  end subroutine

  subroutine transfer_0(source, target, northing, easting, target_northing, target_easting, status)
    type(wtm_grid), intent(in) :: source, target
    real(dp), intent(in) :: northing, easting
    real(dp), intent(out) :: target_northing, target_easting
    integer, intent(out), optional :: status
    real(dp) :: point(2)
    call transfer_1(source, target, [northing], [easting], point(1:1), point(2:2), status)
    target_northing = point(1)
    target_easting = point(2)
  end subroutine

  subroutine transfer_1(source, target, northing, easting, target_northing, target_easting, status)
    type(wtm_grid), intent(in) :: source, target
    real(dp), intent(in) :: northing(:), easting(:)
    real(dp), intent(out) :: target_northing(:), target_easting(:)
    integer, intent(out), optional :: status
    if (sizes_differ([size(northing), size(easting)], target_northing, target_easting, status=status)) return
    call report(c_transfer_n(source%handle, target%handle, size(northing, kind=c_size_t), northing, easting, &
      target_northing, target_easting), status)
  end subroutine

  ! With Norway and Svalbard. The zone is 0 on failure.
  subroutine wtm_utm_zone(lat, lon, zone, status)
    real(dp), intent(in) :: lat, lon
    integer, intent(out) :: zone
    integer, intent(out), optional :: status
    integer(c_int) :: found
    call report(c_utm_zone(lat, lon, found), status)
    zone = found
  end subroutine

  subroutine wtm_utm_regular_zone(lat, lon, zone, status)
    real(dp), intent(in) :: lat, lon
    integer, intent(out) :: zone
    integer, intent(out), optional :: status
    integer(c_int) :: found
    call report(c_utm_regular_zone(lat, lon, found), status)
    zone = found
  end subroutine

  ! The band is a blank on failure.
  subroutine wtm_utm_band(lat, band, status)
    real(dp), intent(in) :: lat
    character, intent(out) :: band
    integer, intent(out), optional :: status
    call report(c_utm_band(lat, band), status)
    if (band == c_null_char) band = " "
  end subroutine

  ! zone and hemisphere are results. in_zone (1 to 60, or WTM_ZONE_REGULAR) and in_hemisphere force them.
  subroutine utm_forward_0(a, f, lat, lon, zone, hemisphere, northing, easting, scale, convergence, &
      in_zone, in_hemisphere, status)
    real(dp), intent(in) :: a, f, lat, lon
    integer, intent(out) :: zone, hemisphere
    real(dp), intent(out) :: northing, easting
    real(dp), intent(out), optional :: scale, convergence
    integer, intent(in), optional :: in_zone, in_hemisphere
    integer, intent(out), optional :: status
    integer :: used(2)
    real(dp) :: found(4)
    call utm_forward_1(a, f, [lat], [lon], used(1:1), used(2:2), found(1:1), found(2:2), found(3:3), found(4:4), &
      in_zone, in_hemisphere, status)
    zone = used(1)
    hemisphere = used(2)
    call unpack_point(found, northing, easting, scale, convergence)
  end subroutine

  subroutine utm_forward_1(a, f, lat, lon, zone, hemisphere, northing, easting, scale, convergence, &
      in_zone, in_hemisphere, status)
    real(dp), intent(in) :: a, f, lat(:), lon(:)
    integer, intent(out) :: zone(:), hemisphere(:)
    real(dp), intent(out) :: northing(:), easting(:)
    real(dp), intent(out), optional, target, contiguous :: scale(:), convergence(:)
    integer, intent(in), optional :: in_zone, in_hemisphere
    integer, intent(out), optional :: status
    integer(c_int), allocatable :: used(:,:)
    zone = 0
    hemisphere = 0
    if (sizes_differ([size(lat), size(lon), size(zone), size(hemisphere)], northing, easting, scale, convergence, &
      status)) return
    allocate(used(size(lat), 2))
    call report(c_utm_forward_n(a, f, to_c(in_zone), to_c(in_hemisphere), size(lat, kind=c_size_t), lat, lon, &
      used(:, 1), used(:, 2), northing, easting, address(scale), address(convergence)), status)
    zone = used(:, 1)
    hemisphere = used(:, 2)
  end subroutine

  subroutine utm_inverse_0(a, f, zone, hemisphere, northing, easting, lat, lon, scale, convergence, status)
    real(dp), intent(in) :: a, f, northing, easting
    integer, intent(in) :: zone, hemisphere
    real(dp), intent(out) :: lat, lon
    real(dp), intent(out), optional :: scale, convergence
    integer, intent(out), optional :: status
    real(dp) :: found(4)
    call utm_inverse_1(a, f, [zone], [hemisphere], [northing], [easting], found(1:1), found(2:2), found(3:3), &
      found(4:4), status)
    call unpack_point(found, lat, lon, scale, convergence)
  end subroutine

  subroutine utm_inverse_1(a, f, zone, hemisphere, northing, easting, lat, lon, scale, convergence, status)
    real(dp), intent(in) :: a, f, northing(:), easting(:)
    integer, intent(in) :: zone(:), hemisphere(:)
    real(dp), intent(out) :: lat(:), lon(:)
    real(dp), intent(out), optional, target, contiguous :: scale(:), convergence(:)
    integer, intent(out), optional :: status
    if (sizes_differ([size(northing), size(easting), size(zone), size(hemisphere)], lat, lon, scale, convergence, &
      status)) return
    call report(c_utm_inverse_n(a, f, size(lat, kind=c_size_t), to_c(zone), to_c(hemisphere), northing, easting, &
      lat, lon, address(scale), address(convergence)), status)
  end subroutine

  subroutine wtm_ellipsoid(name, a, f, status)
    character(*), intent(in) :: name
    real(dp), intent(out) :: a, f
    integer, intent(out), optional :: status
    call report(c_ellipsoid(name // c_null_char, a, f), status)
  end subroutine

  ! By default by Wallis integrals, in degrees.
  subroutine wtm_meridian_arc(a, f, lat, arc, options, order, status)
    real(dp), intent(in) :: a, f, lat
    real(dp), intent(out) :: arc
    integer, intent(in), optional :: options, order
    integer, intent(out), optional :: status
    call report(c_meridian_arc(a, f, to_c(options), to_c(order), lat, arc), status)
  end subroutine

  subroutine wtm_latitude_of_arc(a, f, arc, lat, options, order, status)
    real(dp), intent(in) :: a, f, arc
    real(dp), intent(out) :: lat
    integer, intent(in), optional :: options, order
    integer, intent(out), optional :: status
    call report(c_latitude_of_arc(a, f, to_c(options), to_c(order), arc, lat), status)
  end subroutine

  function wtm_status_message(status) result(message)
    integer, intent(in) :: status
    character(:), allocatable :: message
    call copy_text(c_status_message(to_c(status)), message)
  end function

  integer function wtm_last_status()
    wtm_last_status = c_last_status()
  end function

  function wtm_version() result(version)
    character(:), allocatable :: version
    call copy_text(c_version(), version)
  end function

  function wtm_simd_level() result(level)
    character(:), allocatable :: level
    call copy_text(c_simd_level(), level)
  end function

  subroutine report(c_status, status)
    integer(c_int), intent(in) :: c_status
    integer, intent(out), optional :: status
    if (present(status)) status = c_status
  end subroutine

  ! If they do, the outputs become NaN and the status says so.
  logical function sizes_differ(others, first, second, scale, convergence, status)
    integer, intent(in) :: others(:)
    real(dp), intent(inout) :: first(:), second(:)
    real(dp), intent(inout), optional :: scale(:), convergence(:)
    integer, intent(out), optional :: status
    sizes_differ = any(others /= size(first)) .or. size(second) /= size(first)
    if (present(scale)) sizes_differ = sizes_differ .or. size(scale) /= size(first)
    if (present(convergence)) sizes_differ = sizes_differ .or. size(convergence) /= size(first)
    if (.not. sizes_differ) return
    first = nan()
    second = nan()
    if (present(scale)) scale = nan()
    if (present(convergence)) convergence = nan()
    if (present(status)) status = WTM_ERR_LENGTH_MISMATCH
  end function

  subroutine unpack_point(found, first, second, scale, convergence)
    real(dp), intent(in) :: found(4)
    real(dp), intent(out) :: first, second
    real(dp), intent(out), optional :: scale, convergence
    first = found(1)
    second = found(2)
    if (present(scale)) scale = found(3)
    if (present(convergence)) convergence = found(4)
  end subroutine

  ! The argument must be a contiguous target, so that no copy stands in for it.
  type(c_ptr) function address(values)
    real(dp), intent(inout), optional, target :: values(:)
    address = c_null_ptr
    if (.not. present(values)) return
    if (size(values) > 0) address = c_loc(values(1))
  end function

  ! Absent is 0. A value too large for C, as under -fdefault-integer-8, becomes one that is refused.
  elemental integer(c_int) function to_c(value)
    integer, intent(in), optional :: value
    to_c = 0
    if (present(value)) to_c = int(max(-int(huge(to_c)), min(value, int(huge(to_c)))), c_int)
  end function

  real(dp) function real_or(value, default)
    real(dp), intent(in), optional :: value
    real(dp), intent(in) :: default
    real_or = default
    if (present(value)) real_or = value
  end function

  ! From its bits, since computing one would spring a trap.
  real(dp) function nan()
    nan = transfer(9221120237041090560_c_int64_t, 1.0_dp)
  end function

  subroutine copy_text(pointer, text)
    type(c_ptr), intent(in) :: pointer
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    call c_f_pointer(pointer, letters, [c_strlen(pointer)])
    allocate(character(size(letters)) :: text)
    do i = 1, size(letters)
      text(i:i) = letters(i)
    end do
  end subroutine

end module widetm
