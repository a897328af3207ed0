/* The transverse Mercator, UTM, UPS and MGRS routines of GEOTRANS 2, on widetm. The pkg-config name is
 * widetm-geotrans. A program may go on using its own tranmerc.h, utm.h, ups.h and mgrs.h instead.
 *
 * Angles are radians, and lengths metres. Each set-up holds for the whole process, and is WGS 84's until
 * it is called. A routine returns a sum of the bits below. If its input is refused, its real outputs are
 * NaN, its others 0 or empty, and wtm_last_status() is WTM_ERR_GEOTRANS.
 *
 * Each set-up also takes the semi-minor axis in place of f, as GEOTRANS did before 2.1. It may be from
 * 0.9 a to a, and the Get_ routine gives it back in that place. */

#ifndef WIDETM_GEOTRANS_H
#define WIDETM_GEOTRANS_H

#include "widetm.h"

#define TRANMERC_NO_ERROR 0x0000
#define TRANMERC_LAT_ERROR 0x0001
#define TRANMERC_LON_ERROR 0x0002
#define TRANMERC_EASTING_ERROR 0x0004
#define TRANMERC_NORTHING_ERROR 0x0008
#define TRANMERC_ORIGIN_LAT_ERROR 0x0010
#define TRANMERC_CENT_MER_ERROR 0x0020
#define TRANMERC_A_ERROR 0x0040
#define TRANMERC_INV_F_ERROR 0x0080
#define TRANMERC_SCALE_FACTOR_ERROR 0x0100
#define TRANMERC_LON_WARNING 0x0200

#define UTM_NO_ERROR 0x0000
#define UTM_LAT_ERROR 0x0001
#define UTM_LON_ERROR 0x0002
#define UTM_EASTING_ERROR 0x0004
#define UTM_NORTHING_ERROR 0x0008
#define UTM_ZONE_ERROR 0x0010
#define UTM_HEMISPHERE_ERROR 0x0020
#define UTM_ZONE_OVERRIDE_ERROR 0x0040
#define UTM_A_ERROR 0x0080
#define UTM_INV_F_ERROR 0x0100

#define UPS_NO_ERROR 0x0000
#define UPS_LAT_ERROR 0x0001
#define UPS_LON_ERROR 0x0002
#define UPS_HEMISPHERE_ERROR 0x0004
#define UPS_EASTING_ERROR 0x0008
#define UPS_NORTHING_ERROR 0x0010
#define UPS_A_ERROR 0x0020
#define UPS_INV_F_ERROR 0x0040

#define MGRS_NO_ERROR 0x0000
#define MGRS_LAT_ERROR 0x0001
#define MGRS_LON_ERROR 0x0002
#define MGRS_STRING_ERROR 0x0004
#define MGRS_PRECISION_ERROR 0x0008
#define MGRS_A_ERROR 0x0010
#define MGRS_INV_F_ERROR 0x0020
#define MGRS_EASTING_ERROR 0x0040
#define MGRS_NORTHING_ERROR 0x0080
#define MGRS_ZONE_ERROR 0x0100
#define MGRS_HEMISPHERE_ERROR 0x0200
#define MGRS_LAT_WARNING 0x0400

#ifdef __cplusplus
extern "C" {
#endif

/* a is above 0, 1/f from 250 to 350, lon0 from -pi to 2 pi, and the scale from 0.3 to 3. */
long Set_Transverse_Mercator_Parameters(double a, double f, double lat0, double lon0, double false_easting,
                                        double false_northing, double scale);
void Get_Transverse_Mercator_Parameters(double *a, double *f, double *lat0, double *lon0, double *false_easting,
                                        double *false_northing, double *scale);

/* Up to 89.99 degrees of latitude, and 90 from the meridian. The warning comes from 9 on, but the results are right. */
long Convert_Geodetic_To_Transverse_Mercator(double lat, double lon, double *easting, double *northing);
long Convert_Transverse_Mercator_To_Geodetic(double easting, double northing, double *lat, double *lon);

/* forced_zone is 0, or a zone that serves for its neighbours too. */
long Set_UTM_Parameters(double a, double f, long forced_zone);
void Get_UTM_Parameters(double *a, double *f, long *forced_zone);

/* From 80.5 degrees south to 84.5 north. The hemisphere is 'N' or 'S'. */
long Convert_Geodetic_To_UTM(double lat, double lon, long *zone, char *hemisphere, double *easting, double *northing);

/* The easting is from 100 to 900 km, and the northing from 0 to 10,000 km. */
long Convert_UTM_To_Geodetic(long zone, char hemisphere, double easting, double northing, double *lat, double *lon);

long Set_UPS_Parameters(double a, double f);
void Get_UPS_Parameters(double *a, double *f);

/* From 83.5 degrees north, and from 79.5 south. */
long Convert_Geodetic_To_UPS(double lat, double lon, char *hemisphere, double *easting, double *northing);
long Convert_UPS_To_Geodetic(char hemisphere, double easting, double northing, double *lat, double *lon);

/* The code has two letters. CC, CD, BR and BN have the older lettering; the default is WE. */
long Set_MGRS_Parameters(double a, double f, char *code);
void Get_MGRS_Parameters(double *a, double *f, char *code);

/* The precision is 0 to 5 digits, which are truncated (but see widetm_geotrans2.h).
 * 16 bytes hold any text. */
long Convert_Geodetic_To_MGRS(double lat, double lon, long precision, char *text);
long Convert_UTM_To_MGRS(long zone, char hemisphere, double easting, double northing, long precision, char *text);
long Convert_UPS_To_MGRS(char hemisphere, double easting, double northing, long precision, char *text);

/* These give the south-west corner. */
long Convert_MGRS_To_Geodetic(char *text, double *lat, double *lon);
long Convert_MGRS_To_UTM(char *text, long *zone, char *hemisphere, double *easting, double *northing);
long Convert_MGRS_To_UPS(char *text, char *hemisphere, double *easting, double *northing);

#ifdef __cplusplus
}
#endif

#endif
