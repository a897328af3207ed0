/* widetm: the transverse Mercator projection, to nanometres on the whole ellipsoid.
 * Generated from src/ffi by `make header`.
 *
 * Units     North comes first: latitude before longitude, northing before easting. Grids take and
 *           give degrees unless made with WTM_RADIANS. Lengths are in the unit of the semi-major
 *           axis, or of the EPSG system. Scale includes k0. Convergence is the bearing of grid
 *           north, clockwise from true north.
 * Failure   A status of 0 is success; wtm_status_message explains the others. A point that fails
 *           gets NaN in every output. An array call converts all the other points and returns the
 *           status of the first that failed.
 * Pointers  Each is NULL or valid. scale and convergence may be NULL, and then cost nothing; NULL
 *           elsewhere gives WTM_ERR_NULL_POINTER, unless n is 0. An output array may be the very
 *           array given as an input, but may not overlap one in any other way.
 * Threads   Every function may be called from any thread. None prints, exits or starts a thread,
 *           and each leaves the floating-point environment as it found it. */

#ifndef WIDETM_H
#define WIDETM_H

#include <stddef.h>

#define WTM_VERSION "1.0.0"

#define WTM_OK 0
#define WTM_ERR_NULL_POINTER 1
#define WTM_ERR_NOT_FINITE 2
#define WTM_ERR_LATITUDE 3
#define WTM_ERR_LONGITUDE 4
#define WTM_ERR_OFF_ELLIPSOID 5
#define WTM_ERR_SEMI_MAJOR_AXIS 6
#define WTM_ERR_FLATTENING 7
#define WTM_ERR_ECCENTRICITY 8
#define WTM_ERR_CENTRAL_SCALE 9
#define WTM_ERR_ORIGIN 10
#define WTM_ERR_OPTIONS 11
#define WTM_ERR_SINGULAR 12
#define WTM_ERR_FUNCTION_DOMAIN 13
#define WTM_ERR_METHOD_DOMAIN 14
#define WTM_ERR_STRIDE 15
#define WTM_ERR_LENGTH_MISMATCH 16
#define WTM_ERR_OUT_OF_MEMORY 17
#define WTM_ERR_INTERNAL 18
#define WTM_ERR_ORDER 19
#define WTM_ERR_ARC_LENGTH 20
#define WTM_ERR_UTM_ZONE 21
#define WTM_ERR_UTM_LATITUDE 22
#define WTM_ERR_HEMISPHERE 23
#define WTM_ERR_UNKNOWN_EPSG 24
#define WTM_ERR_NOT_TRANSVERSE_MERCATOR 25
#define WTM_ERR_UNKNOWN_ELLIPSOID 26
#define WTM_ERR_ELLIPSOID_MISMATCH 27
#define WTM_ERR_NOT_SET_UP 28
#define WTM_ERR_EPSG_LEFT_OUT 29
#define WTM_ERR_OUTSIDE_AREA 30
#define WTM_ERR_NO_AREA 31
#define WTM_ERR_TEXT_SYNTAX 32
#define WTM_ERR_TEXT_PARAMETER 33
#define WTM_ERR_TEXT_LIMIT 34
#define WTM_ERR_MGRS_SYNTAX 35
#define WTM_ERR_MGRS_ODD_DIGITS 36
#define WTM_ERR_MGRS_LETTER 37
#define WTM_ERR_MGRS_SQUARE 38
#define WTM_ERR_MGRS_DIGITS 39
#define WTM_ERR_BUFFER 40
#define WTM_ERR_GEOTRANS 41

/*
 wtm_adapted: from the grid to latitude and longitude.
 */
#define WTM_ADAPTED_INVERSE 1

/*
 wtm_adapted: the grid is UTM.
 */
#define WTM_ADAPTED_UTM 2

/*
 wtm_adapted: give the scale and the convergence too.
 */
#define WTM_ADAPTED_FACTORS 4

/*
 wtm_adapted: longitudes are positive to the west.
 */
#define WTM_ADAPTED_WEST 8

/*
 wtm_adapted: the coordinates are southing and westing.
 */
#define WTM_ADAPTED_SOUTH_WEST 16

/*
 wtm_adapted: a zone that is chosen heeds Norway and Svalbard.
 */
#define WTM_ADAPTED_STANDARD_ZONES 32

/*
 wtm_adapted: the inverse's longitude is within half a turn of the central meridian as given.
 */
#define WTM_ADAPTED_UNWRAPPED 64

/*
 wtm_adapted: the results are the inputs, unchanged.
 */
#define WTM_ADAPTED_COPY 128

/*
 wtm_adapted: `grid[1]` is 1/f, or 0 for a sphere.
 */
#define WTM_ADAPTED_INVERSE_FLATTENING 256

/*
 wtm_adapted: `grid[1]` is the square of the eccentricity.
 */
#define WTM_ADAPTED_ECCENTRICITY_SQUARED 512

/*
 wtm_adapted: `grid[1]` is the semi-minor axis.
 */
#define WTM_ADAPTED_MINOR_AXIS 768

/*
 wtm_adapted: `grid[1]` is the eccentricity.
 */
#define WTM_ADAPTED_ECCENTRICITY 1024

/*
 wtm_adapted: the grid has zones of its own, or a false northing for the south.
 */
#define WTM_ADAPTED_STRIPS 2048

/*
 wtm_adapted: west of Greenwich, an edge between two zones belongs to the western one.
 */
#define WTM_ADAPTED_WESTERN_EDGES_WEST 4096

/*
 wtm_adapted: so does one at Greenwich or east of it.
 */
#define WTM_ADAPTED_EASTERN_EDGES_WEST 8192

/*
 wtm_adapted: the equator belongs to the southern hemisphere.
 */
#define WTM_ADAPTED_EQUATOR_SOUTH 16384

/*
 wtm_adapted: a zone that is chosen heeds Norway, but not Svalbard.
 */
#define WTM_ADAPTED_NORWAY 32768

/*
 wtm_adapted: beyond UTM's latitudes a zone that is chosen is 0, which is UPS.
 */
#define WTM_ADAPTED_POLAR 65536

/*
 wtm_adapted: the inverse's longitude is from 0 to a whole turn.
 */
#define WTM_ADAPTED_WHOLE_TURN 131072

/*
 wtm_adapted: longitude 0 belongs to the other zone than the flags for edges say.
 */
#define WTM_ADAPTED_GREENWICH_TURNED 262144

/*
 wtm_adapted: so does 180 degrees east, which those flags take for a western longitude.
 */
#define WTM_ADAPTED_ANTIMERIDIAN_TURNED 524288

/*
 wtm_adapted: so does 180 degrees west, which they take for an eastern one.
 */
#define WTM_ADAPTED_MINUS_180_TURNED 1048576

/*
 Method: the fastest and the most accurate, on the whole ellipsoid.
 */
#define WTM_AUTO 0

/*
 Method: Krueger's series to order 4, as Lantmateriet gives it.
 */
#define WTM_KRUEGER4 1

/*
 Method: Krueger's series to order 8, as Deakin gives it.
 */
#define WTM_KRUEGER8 2

/*
 Method: Klotz's complex meridian arc, as Stuifbergen gives it.
 */
#define WTM_KLOTZ 3

/*
 Method: Hehl's recursive series.
 */
#define WTM_HEHL 4

/*
 Method: Lee's closed form, solved as Dozier does.
 */
#define WTM_LEE 5

/*
 Method: Redfearn's power series.
 */
#define WTM_REDFEARN 6

/*
 Method: the power series as Schoedlbauer modified it.
 */
#define WTM_SCHOEDLBAUER 7

/*
 Flag: every angle is in radians.
 */
#define WTM_RADIANS 256

/*
 Flag: the coordinates, and the false origin, are southing and westing.
 */
#define WTM_SOUTH_WEST 512

/*
 Flag: a point more than 5 degrees of arc outside the grid's area of use fails.
 */
#define WTM_CHECK_AREA 2048

/*
 Meridian arc by Wallis integrals, exact to rounding. Its order is 0.
 */
#define WTM_ARC_WALLIS 0

/*
 Meridian arc by Hehl's recursion, at an order from 0 to 30.
 */
#define WTM_ARC_HEHL 1

/*
 Meridian arc by the trigonometric series. Its order is the last power of e: 6, 8 or 10.
 */
#define WTM_ARC_TRIGONOMETRIC 2

/*
 UTM hemisphere: the equator has the northing 0.
 */
#define WTM_NORTH 1

/*
 UTM hemisphere: the equator has the northing 10,000 km.
 */
#define WTM_SOUTH -1

/*
 UTM hemisphere: by the sign of each latitude. -0 is north.
 */
#define WTM_HEMISPHERE_AUTO 0

/*
 UTM zone: that of each point, by wtm_utm_zone.
 */
#define WTM_ZONE_AUTO 0

/*
 UTM zone: that of each point, by wtm_utm_regular_zone.
 */
#define WTM_ZONE_REGULAR 100

/*
 A grid. It never changes, so any number of threads can share one.
 */
typedef struct wtm_grid wtm_grid;

/*
 What a grid was made from. Angles and the false origin are in the grid's units.
 */
typedef struct {
  /*
   The semi-major axis; in metres for an EPSG system.
   */
  double a;
  double f;
  double lat0;
  double lon0;
  double k0;
  double false_northing;
  double false_easting;
  /*
   The grid's unit of length in that of a: 0.3048 for a system in feet.
   */
  double length_unit;
  int options;
  /*
   As given to wtm_grid_with_order, or -1.
   */
  int order;
} wtm_parameters;

/*
 Laid out as Fortran's COMPLEX*16 and C99's double complex.
 */
typedef struct {
  double re;
  double im;
} wtm_complex;

#ifdef __cplusplus
extern "C" {
#endif

/*
 One point in an old routine's own conventions, with no set-up. `widetm adapt` writes the callers.

 how is a sum of WTM_ADAPTED_ flags. If it is negative, the call fails with the status -how.
 grid holds a, f, the routine's lengths in one unit of a, and the degrees in one of its angles. Unless
 the grid is UTM, k0, lat0, lon0, the false northing and easting, and an arc to take off the northing
 follow, all in the routine's units. With WTM_ADAPTED_STRIPS three more do: the zones' width in degrees
 or 0 for none, what each zone's number adds to the easting, and what the south adds to the northing;
 lon0 is then zone 1's. zone, which other grids may leave NULL, holds the number or 0 to choose it, the
 hemisphere or 0 to go by the latitude or the band, and the band's letter. It gets those used, with 'Z'
 for the band in the polar caps, or zeros on failure. Going back, the northing tells the two caps apart.
 results holds 4 doubles: the coordinates,
 and the scale and convergence if they are wanted.
 A latitude up to 1e-7 radians past a pole is the pole.
 */
int wtm_adapted(int how,
                const double *grid,
                int *zone,
                double north,
                double east,
                double *results);

/*
 wtm_adapted for Fortran's pure procedures, whose functions may store nothing. status may be NULL.
 */
void wtm_adapted_pure(int how,
                      const double *grid,
                      int *zone,
                      double north,
                      double east,
                      double *results,
                      int *status);

/*
 Reads a text such as "32U" or "4 Q" into the zone of wtm_adapted, which then refuses a bad one. The
 text ends after size bytes or at a zero byte. The last status stays as it is.
 */
void wtm_adapted_read_zone(const char *text, size_t size, int *zone);

/*
 Writes the zone of wtm_adapted in the style of "4Q" (0), "04Q", "04 Q", "4 Q", " 4Q", " 4 Q", "4" or
 "04" (7), and returns the length.
 It writes no terminator, and nothing for a point that failed. If the text is longer than
 size, it writes size asterisks. The last status stays as it is.
 */
int wtm_adapted_write_zone(const int *zone,
                           int style,
                           char *text,
                           size_t size);

/*
 n calls of wtm_adapted on one grid: the same bits, and faster from a dozen points on. Each point has 1 element of how and of statuses,
 3 of zones and 4 of points, whose first two are the inputs. No two arrays may overlap. statuses may be NULL, and
 the last status is that of the last point.
 */
void wtm_adapted_n(int n,
                   const int *how,
                   const double *grid,
                   int *zones,
                   double *points,
                   int *statuses);

/*
 wtm_forward on arrays of n points: the same bits, several times as fast.
 */
int wtm_forward_n(const wtm_grid *grid,
                  size_t n,
                  const double *lat,
                  const double *lon,
                  double *northing,
                  double *easting,
                  double *scale,
                  double *convergence);

/*
 wtm_inverse on arrays of n points: the same bits, several times as fast.
 */
int wtm_inverse_n(const wtm_grid *grid,
                  size_t n,
                  const double *northing,
                  const double *easting,
                  double *lat,
                  double *lon,
                  double *scale,
                  double *convergence);

/*
 wtm_forward_n on the fields of records. A stride is the distance in bytes from one point to the
 next, such as sizeof(struct station), and may be negative. One shorter than a double gives
 WTM_ERR_STRIDE, and nothing is written.
 */
int wtm_forward_strided(const wtm_grid *grid,
                        size_t n,
                        const double *lat,
                        const double *lon,
                        ptrdiff_t input_stride,
                        double *northing,
                        double *easting,
                        double *scale,
                        double *convergence,
                        ptrdiff_t output_stride);

/*
 wtm_inverse_n on the fields of records, with strides as for wtm_forward_strided.
 */
int wtm_inverse_strided(const wtm_grid *grid,
                        size_t n,
                        const double *northing,
                        const double *easting,
                        ptrdiff_t input_stride,
                        double *lat,
                        double *lon,
                        double *scale,
                        double *convergence,
                        ptrdiff_t output_stride);

/*
 Takes n points from one grid to another, each in its own unit of length.
 Grids on different ellipsoids give WTM_ERR_ELLIPSOID_MISMATCH, and NaN for every point.
 */
int wtm_transfer_n(const wtm_grid *source,
                   const wtm_grid *target,
                   size_t n,
                   const double *northing,
                   const double *easting,
                   double *target_northing,
                   double *target_easting);

/*
 Dozier's utmf. widetm_dozier.h describes it and the eight routines below.
 */
int wtm_dozier_utmf(int l, double lat, double lon, int *zone, double *north, double *east);

/*
 Dozier's utminv.
 */
int wtm_dozier_utminv(int hflag,
                      int l,
                      int zone,
                      double north,
                      double east,
                      double *lat,
                      double *lon);

/*
 Dozier's utmzone.
 */
int wtm_dozier_utmzone(double lon);

/*
 Dozier's utmorig.
 */
double wtm_dozier_utmorig(int zone);

/*
 Dozier's sphcon.
 */
int wtm_dozier_sphcon(int l, double *major_axis, double *minor_axis, double *eccen);

/*
 Dozier's gkfor.
 */
int wtm_dozier_gkfor(double k, double a, double psi, double lon, double *x, double *y);

/*
 Dozier's gkinv.
 */
int wtm_dozier_gkinv(double k, double a, double x, double y, double *psi, double *lon);

/*
 Dozier's isomet.
 */
double wtm_dozier_isomet(double lat, double eccen);

/*
 Dozier's geodet.
 */
double wtm_dozier_geodet(double psi, double k);

/*
 The semi-major axis in metres and the flattening of a named ellipsoid, such as "WGS84" or
 "Clarke 1866". Letter case, spaces and hyphens do not count. Fails with WTM_ERR_UNKNOWN_ELLIPSOID.
 */
int wtm_ellipsoid(const char *name, double *a, double *f);

/*
 The length of the meridian from the equator to a latitude, in the unit of a.
 options is a WTM_ARC_ method, ORed with WTM_RADIANS unless the latitude is in degrees.
 Fails for a latitude past a pole, or an order that the method does not have.
 */
int wtm_meridian_arc(double a, double f, int options, int order, double lat, double *arc);

/*
 The inverse of wtm_meridian_arc. An arc past the pole gives WTM_ERR_ARC_LENGTH.
 */
int wtm_latitude_of_arc(double a, double f, int options, int order, double arc, double *lat);

/*
 GCTP's tmforint. widetm_gctp.h describes it and the seven routines below.
 */
long wtm_gctp_tmforint(double r_maj,
                       double r_min,
                       double scale_fact,
                       double center_lon,
                       double center_lat,
                       double false_east,
                       double false_north);

/*
 GCTP's tmfor.
 */
long wtm_gctp_tmfor(double lon, double lat, double *x, double *y);

/*
 GCTP's tminvint.
 */
long wtm_gctp_tminvint(double r_maj,
                       double r_min,
                       double scale_fact,
                       double center_lon,
                       double center_lat,
                       double false_east,
                       double false_north);

/*
 GCTP's tminv.
 */
long wtm_gctp_tminv(double x, double y, double *lon, double *lat);

/*
 GCTP's utmforint.
 */
long wtm_gctp_utmforint(double r_maj, double r_min, double scale_fact, long zone);

/*
 GCTP's utmfor.
 */
long wtm_gctp_utmfor(double lon, double lat, double *x, double *y);

/*
 GCTP's utminvint.
 */
long wtm_gctp_utminvint(double r_maj, double r_min, double scale_fact, long zone);

/*
 GCTP's utminv.
 */
long wtm_gctp_utminv(double x, double y, double *lon, double *lat);

/*
 widetm_geotrans.h describes this routine and the nineteen below.
 */
long wtm_geotrans_Set_Transverse_Mercator_Parameters(double a,
                                                     double f,
                                                     double lat0,
                                                     double lon0,
                                                     double false_easting,
                                                     double false_northing,
                                                     double scale);

void wtm_geotrans_Get_Transverse_Mercator_Parameters(double *a,
                                                     double *f,
                                                     double *lat0,
                                                     double *lon0,
                                                     double *false_easting,
                                                     double *false_northing,
                                                     double *scale);

long wtm_geotrans_Convert_Geodetic_To_Transverse_Mercator(double lat,
                                                          double lon,
                                                          double *easting,
                                                          double *northing);

long wtm_geotrans_Convert_Transverse_Mercator_To_Geodetic(double easting,
                                                          double northing,
                                                          double *lat,
                                                          double *lon);

long wtm_geotrans_Set_UTM_Parameters(double a, double f, long forced_zone);

void wtm_geotrans_Get_UTM_Parameters(double *a, double *f, long *forced_zone);

long wtm_geotrans_Convert_Geodetic_To_UTM(double lat,
                                          double lon,
                                          long *zone,
                                          char *hemisphere,
                                          double *easting,
                                          double *northing);

long wtm_geotrans_Convert_UTM_To_Geodetic(long zone,
                                          char hemisphere,
                                          double easting,
                                          double northing,
                                          double *lat,
                                          double *lon);

long wtm_geotrans_Set_UPS_Parameters(double a, double f);

void wtm_geotrans_Get_UPS_Parameters(double *a, double *f);

long wtm_geotrans_Convert_Geodetic_To_UPS(double lat,
                                          double lon,
                                          char *hemisphere,
                                          double *easting,
                                          double *northing);

long wtm_geotrans_Convert_UPS_To_Geodetic(char hemisphere,
                                          double easting,
                                          double northing,
                                          double *lat,
                                          double *lon);

long wtm_geotrans_Set_MGRS_Parameters(double a, double f, char *code);

void wtm_geotrans_Get_MGRS_Parameters(double *a, double *f, char *code);

long wtm_geotrans_Convert_Geodetic_To_MGRS(double lat, double lon, long precision, char *text);

long wtm_geotrans_Convert_UTM_To_MGRS(long zone,
                                      char hemisphere,
                                      double easting,
                                      double northing,
                                      long precision,
                                      char *text);

long wtm_geotrans_Convert_UPS_To_MGRS(char hemisphere,
                                      double easting,
                                      double northing,
                                      long precision,
                                      char *text);

long wtm_geotrans_Convert_MGRS_To_Geodetic(char *text, double *lat, double *lon);

long wtm_geotrans_Convert_MGRS_To_UTM(char *text,
                                      long *zone,
                                      char *hemisphere,
                                      double *easting,
                                      double *northing);

long wtm_geotrans_Convert_MGRS_To_UPS(char *text,
                                      char *hemisphere,
                                      double *easting,
                                      double *northing);

/*
 widetm_geotrans2.h describes this routine and the two below.
 */
long wtm_geotrans2_Convert_Geodetic_To_MGRS(double lat, double lon, long precision, char *text);

long wtm_geotrans2_Convert_UTM_To_MGRS(long zone,
                                       char hemisphere,
                                       double easting,
                                       double northing,
                                       long precision,
                                       char *text);

long wtm_geotrans2_Convert_UPS_To_MGRS(char hemisphere,
                                       double easting,
                                       double northing,
                                       long precision,
                                       char *text);

/*
 Makes a grid on the ellipsoid with semi-major axis a and flattening f (0 to 0.1; not 1/f).
 The point (lat0, lon0) gets the false northing and easting, which are in the unit of a, and
 lon0 is the central meridian, with scale k0. options is 0, or one method ORed with flags.
 On failure *grid is NULL and the status names the argument. Free the grid with wtm_grid_free.
 */
int wtm_grid_new(double a,
                 double f,
                 double lat0,
                 double lon0,
                 double k0,
                 double false_northing,
                 double false_easting,
                 int options,
                 wtm_grid **grid);

/*
 Makes the grid of an EPSG transverse Mercator system. Coordinates are in the system's own unit
 of length and directions, north (or south) first. Angles are from Greenwich, on the system's own
 datum: widetm does not shift datums. options is a method, ORed with WTM_RADIANS or WTM_CHECK_AREA.
 On failure *grid is NULL, and the status tells an unknown code from one of another projection.
 */
int wtm_grid_from_epsg(int code, int options, wtm_grid **grid);

/*
 Makes a copy of a WTM_KLOTZ or WTM_HEHL grid whose series is cut at an order from 0 to 30.
 On failure *copy is NULL; any other method or order gives WTM_ERR_ORDER.
 */
int wtm_grid_with_order(const wtm_grid *grid, int order, wtm_grid **copy);

/*
 Frees a grid. NULL is allowed.
 */
void wtm_grid_free(wtm_grid *grid);

/*
 Reads a grid's parameters back. If grid is NULL, they are NaN and -1.
 */
int wtm_grid_parameters(const wtm_grid *grid, wtm_parameters *parameters);

/*
 The area of use of an EPSG system or a UTM zone, in degrees whatever the grid's unit. If it crosses
 180 degrees, west is greater than east. Any other grid gives WTM_ERR_NO_AREA.
 */
int wtm_grid_area(const wtm_grid *grid, double *south, double *north, double *west, double *east);

/*
 The name of an EPSG grid, valid until the grid is freed. "" for any other grid, and for NULL.
 */
const char *wtm_grid_name(const wtm_grid *grid);

/*
 Latitude and longitude to northing and easting, in the grid's units.
 Fails for NaN or infinity, a latitude past a pole, or a longitude beyond 720 degrees.
 */
int wtm_forward(const wtm_grid *grid,
                double lat,
                double lon,
                double *northing,
                double *easting,
                double *scale,
                double *convergence);

/*
 Northing and easting to latitude and a longitude within 180 degrees of 0, in the grid's units.
 Fails for NaN or infinity, or a grid point that is no place on the ellipsoid.
 */
int wtm_inverse(const wtm_grid *grid,
                double northing,
                double easting,
                double *lat,
                double *lon,
                double *scale,
                double *convergence);

/*
 The cause of a status and the likely slip, as a constant string. Never NULL.
 */
const char *wtm_status_message(int status);

/*
 The status of this thread's last call that could fail: 0 if it succeeded.
 It is how the Fortran 77 symbols and the drop-in routines say why a result is NaN.
 */
int wtm_last_status(void);

/*
 Sets this thread's last status, for a routine of your own that is built on these calls.
 */
void wtm_set_last_status(int status);

/*
 The library's version, such as "1.0.0", as a constant string.
 */
const char *wtm_version(void);

/*
 The vector instructions in use, as a constant string: "avx512", "avx2", "sse2", "neon" or
 "portable". The environment variable WIDETM_SIMD selects any of them that the processor has.
 */
const char *wtm_simd_level(void);

/*
 Writes the MGRS reference of a point in degrees on WGS 84, truncated to 0 (100 km) to 11 (1
 micrometre) digits for each coordinate. A size of 2 * digits + 6 holds any, with its terminator.
 On failure the text is empty.
 */
int wtm_mgrs_forward(double lat, double lon, int digits, char *text, size_t size);

/*
 The centre of a reference's square or, if centre is 0, its south-west corner. The text may have lower
 case, spaces, a zone of one digit, and 255 bytes. digits may be NULL, and gets -1 on failure.
 */
int wtm_mgrs_inverse(const char *text,
                     int centre,
                     double *lat,
                     double *lon,
                     int *digits);

/*
 Latitude phi and longitude dlon from the central meridian to northing xn, easting ye, scale psf
 and convergence conv. Here and in the routines below, which are Stuifbergen's, angles are radians,
 ae is the semi-major axis and fl the flattening, and no output may be NULL. A latitude up to 1e-7
 past a pole is the pole. Fails as wtm_forward does, or for a bad ellipsoid.
 */
int wtm_gp2gksc(double ae,
                double fl,
                double phi,
                double dlon,
                double *xn,
                double *ye,
                double *psf,
                double *conv);

/*
 wtm_gp2gksc with grad, the derivative of xn + i ye by phi, over ae.
 */
int wtm_gp2gk(double ae,
              double fl,
              double phi,
              double dlon,
              double *xn,
              double *ye,
              wtm_complex *grad);

/*
 Northing and easting to radians. Fails as wtm_inverse does, or for a bad ellipsoid.
 */
int wtm_gk2gp(double ae, double fl, double xn, double ye, double *phi, double *dlon);

/*
 wtm_gk2gp with scale and convergence.
 */
int wtm_gk2gpiter(double ae,
                  double fl,
                  double xn,
                  double ye,
                  double *phi,
                  double *dlon,
                  double *psf,
                  double *conv);

/*
 wtm_gp2gksc on a sphere of radius r.
 */
int wtm_sp2gk(double r, double phi, double dlon, double *xn, double *ye, double *psf, double *conv);

/*
 wtm_gk2gp on a sphere of radius r.
 */
int wtm_gk2sp(double r, double xn, double ye, double *phi, double *dlon);

/*
 The radii of curvature in the meridian and normal to it, in the unit of ae, at any angle.
 */
int wtm_radii(double ae, double fl, double phi, double *rm, double *rn);

/*
 The meridian arc by Wallis integrals, in the unit of ae, to any angle.
 */
int wtm_merdisl(double ae, double fl, double phi, double *arcs);

/*
 The meridian arc by the trigonometric series to e^8, in the unit of ae, to any angle.
 */
int wtm_merdist(double ae, double fl, double phi, double *arcs);

/*
 The complex isometric latitude psi and its derivative, for the eccentricity e. Finite at the
 poles. Fails for a real phi past a pole.
 */
int wtm_elam(double e, const wtm_complex *phi, wtm_complex *psi, wtm_complex *dpsi);

/*
 The complex latitude phi and its derivative. Gives WTM_ERR_METHOD_DOMAIN where Klotz's iteration
 fails: near the equator, beyond about 81 degrees.
 */
int wtm_egud(double e, const wtm_complex *psi, wtm_complex *phi, wtm_complex *dphi);

/*
 The meridian arc z of the complex latitude w, over ae (1 - e^2), and its derivative dzw. Gives
 WTM_ERR_METHOD_DOMAIN where the series diverges.
 */
int wtm_eint3m(double e, const wtm_complex *w, wtm_complex *dzw, wtm_complex *z);

/*
 The inverse of wtm_eint3m, which fails where that does.
 */
int wtm_inveint3m(double e, const wtm_complex *z, wtm_complex *w, wtm_complex *dzw);

/*
 The inverse hyperbolic tangent. Fails unless x is strictly between -1 and 1.
 */
int wtm_atanh(double x, double *result);

/*
 atan2(y, x), in radians. Fails for NaN or infinity.
 */
int wtm_qatnf(double y, double x, double *result);

/*
 The principal arc sine. Fails for NaN or infinity.
 */
int wtm_cdasin(const wtm_complex *z, wtm_complex *result);

/*
 The principal arc tangent. Fails for NaN or infinity, and at i and -i.
 */
int wtm_cdatan(const wtm_complex *z, wtm_complex *result);

/*
 The hyperbolic tangent. Fails for NaN or infinity.
 */
int wtm_cdtanh(const wtm_complex *z, wtm_complex *result);

/*
 The principal inverse hyperbolic tangent. Fails for NaN or infinity, and at 1 and -1.
 */
int wtm_cdatanh(const wtm_complex *z, wtm_complex *result);

/*
 Makes the grid of "EPSG:25832", of a PROJ string, or of WKT (OGC 1, Esri's .prj or WKT 2). The text may
 have 65536 bytes and 32 levels of brackets. Units, axes and options are as for wtm_grid_from_epsg, and
 datum shifts in the text are not applied. On failure *grid is NULL; wtm_text_fault tells more.
 */
int wtm_grid_from_text(const char *text,
                       int options,
                       wtm_grid **grid);

/*
 Returns the status that wtm_grid_from_text gives for this text, and writes a message that names the
 projection or the parameter to blame: empty for a good text, and cut to size. 256 bytes hold any.
 */
int wtm_text_fault(const char *text, char *message, size_t size);

/*
 Degrees to Universal Polar Stereographic, with a in metres, at any latitude. Its sign picks the pole,
 and -0 is north. hemisphere, which may be NULL, gets WTM_NORTH or WTM_SOUTH, or 0 on failure.
 */
int wtm_ups_forward(double a,
                    double f,
                    double lat,
                    double lon,
                    int *hemisphere,
                    double *northing,
                    double *easting,
                    double *scale,
                    double *convergence);

/*
 UPS to degrees, about the pole of WTM_NORTH or WTM_SOUTH. A point beyond the equator fails.
 */
int wtm_ups_inverse(double a,
                    double f,
                    int hemisphere,
                    double northing,
                    double easting,
                    double *lat,
                    double *lon,
                    double *scale,
                    double *convergence);

/*
 wtm_ups_forward on arrays of n points. hemispheres is an array too, or NULL.
 */
int wtm_ups_forward_n(double a,
                      double f,
                      size_t n,
                      const double *lat,
                      const double *lon,
                      int *hemispheres,
                      double *northing,
                      double *easting,
                      double *scale,
                      double *convergence);

/*
 wtm_ups_inverse on arrays of n points, each with its own hemisphere.
 */
int wtm_ups_inverse_n(double a,
                      double f,
                      size_t n,
                      const int *hemispheres,
                      const double *northing,
                      const double *easting,
                      double *lat,
                      double *lon,
                      double *scale,
                      double *convergence);

/*
 The UTM zone of a point in degrees, with the wider zones of Norway and Svalbard. Lower edges
 belong to a zone and upper ones do not, so 180 is in zone 1. Latitudes below -80, or from 84 up,
 give WTM_ERR_UTM_LATITUDE. On failure *zone is 0.
 */
int wtm_utm_zone(double lat, double lon, int *zone);

/*
 wtm_utm_zone with every zone 6 degrees wide.
 */
int wtm_utm_regular_zone(double lat, double lon, int *zone);

/*
 The letter, 'C' to 'X', of the band of a latitude in degrees. It fails as wtm_utm_zone does,
 and *band is then 0.
 */
int wtm_utm_band(double lat, char *band);

/*
 Makes the grid of one UTM zone, 1 to 60, in WTM_NORTH or WTM_SOUTH. options is a method, ORed
 with WTM_RADIANS if wanted. On failure *grid is NULL and the status names the argument.
 */
int wtm_grid_from_utm(double a, double f, int zone, int hemisphere, int options, wtm_grid **grid);

/*
 Degrees to UTM, with a in metres. zone is WTM_ZONE_AUTO, WTM_ZONE_REGULAR, or 1 to 60 to force
 that zone at any distance. hemisphere is WTM_HEMISPHERE_AUTO, or WTM_NORTH or WTM_SOUTH to force
 one. zone_used and hemisphere_used, which may be NULL, get those of the result, or 0 on failure.
 Fails as wtm_forward does and, unless the zone is forced, as wtm_utm_zone does.
 */
int wtm_utm_forward(double a,
                    double f,
                    int zone,
                    int hemisphere,
                    double lat,
                    double lon,
                    int *zone_used,
                    int *hemisphere_used,
                    double *northing,
                    double *easting,
                    double *scale,
                    double *convergence);

/*
 UTM to degrees, for a point of zone 1 to 60 in WTM_NORTH or WTM_SOUTH, however far outside it.
 Fails as wtm_inverse does, or with WTM_ERR_UTM_ZONE or WTM_ERR_HEMISPHERE.
 */
int wtm_utm_inverse(double a,
                    double f,
                    int zone,
                    int hemisphere,
                    double northing,
                    double easting,
                    double *lat,
                    double *lon,
                    double *scale,
                    double *convergence);

/*
 wtm_utm_forward on arrays of n points. zones_used and hemispheres_used are arrays too, or NULL.
 */
int wtm_utm_forward_n(double a,
                      double f,
                      int zone,
                      int hemisphere,
                      size_t n,
                      const double *lat,
                      const double *lon,
                      int *zones_used,
                      int *hemispheres_used,
                      double *northing,
                      double *easting,
                      double *scale,
                      double *convergence);

/*
 wtm_utm_inverse on arrays of n points, each with its own zone and hemisphere.
 */
int wtm_utm_inverse_n(double a,
                      double f,
                      size_t n,
                      const int *zones,
                      const int *hemispheres,
                      const double *northing,
                      const double *easting,
                      double *lat,
                      double *lon,
                      double *scale,
                      double *convergence);

#ifdef __cplusplus
}
#endif

#endif  /* WIDETM_H */
