/* A program of GEOTRANS's, with traps on. The values are GeographicLib's. */

#include "check.h"
#include "traps.h"
#include "widetm_geotrans.h"

int main(void)
{
    double easting, northing, lat, lon, a, f;
    char text[16], hemisphere, code[3];
    long zone;
    enable_traps(0);
    CHECK(Convert_Geodetic_To_UTM(21.3 * DEGREE, -157.9 * DEGREE, &zone, &hemisphere, &easting, &northing) == UTM_NO_ERROR);
    CHECK(zone == 4 && hemisphere == 'N' && hypot(easting - 614096.894, northing - 2355747.933) < 1e-3);
    CHECK(Convert_UTM_To_MGRS(zone, hemisphere, easting, northing, 5, text) == 0 && strcmp(text, "04QFJ1409655747") == 0);
    CHECK(Convert_Geodetic_To_UPS(-80.5 * DEGREE, 30 * DEGREE, &hemisphere, &easting, &northing) == UPS_NO_ERROR);
    CHECK(hemisphere == 'S' && hypot(easting - 2528525.784, northing - 2915433.510) < 1e-3);
    CHECK(Convert_UPS_To_MGRS(hemisphere, easting, northing, 2, text) == 0 && strcmp(text, "BHX2815") == 0);

    /* TESTMAIN's point, where the original is metres off, and warns. */
    CHECK(Set_Transverse_Mercator_Parameters(HAYFORD_A, HAYFORD_F, 0, 0, 0, 0, 1) == TRANMERC_NO_ERROR);
    CHECK(Convert_Geodetic_To_MGRS(64 * DEGREE, -21.9 * DEGREE, 5, text) == 0 && strcmp(text, "27WVL5598097324") == 0);
    CHECK(Convert_Geodetic_To_Transverse_Mercator(52 * DEGREE, 30 * DEGREE, &easting, &northing) == TRANMERC_LON_WARNING);
    CHECK(hypot(easting - 2033568.7650943, northing - 6200529.3551360) < 1e-6 && wtm_last_status() == WTM_OK);

    /* Where the original is wrong. */
    CHECK(Set_Transverse_Mercator_Parameters(WGS84_A, WGS84_F, 0, 0, 0, -9e6, 1) == TRANMERC_NO_ERROR);
    CHECK(Convert_Transverse_Mercator_To_Geodetic(0, -6e6, &lat, &lon) == TRANMERC_NO_ERROR && lat > 0.47 && lat < 0.48);
    CHECK(Convert_Transverse_Mercator_To_Geodetic(0, 2e6, &lat, &lon) == TRANMERC_NORTHING_ERROR && isnan(lat));
    CHECK(Convert_Transverse_Mercator_To_Geodetic(9e7, -9e6, &lat, &lon) == TRANMERC_EASTING_ERROR);
    CHECK(Convert_MGRS_To_UTM("4q fj 14096 55747", &zone, &hemisphere, &easting, &northing) == 0 && easting == 614096);
    CHECK(Convert_MGRS_To_UTM("04QFJ1409655747x", &zone, &hemisphere, &easting, &northing) == MGRS_STRING_ERROR);
    CHECK(Convert_MGRS_To_UPS("QFJ", &hemisphere, &easting, &northing) == MGRS_STRING_ERROR);
    CHECK(Convert_UPS_To_MGRS('N', 2e6, 1.25e6, 5, text) == MGRS_NORTHING_ERROR && text[0] == 0);
    CHECK(Convert_Geodetic_To_MGRS(58 * DEGREE, 2 * PI, 0, text) == MGRS_NO_ERROR && strcmp(text, "31VCE") == 0);
    CHECK(Convert_UTM_To_MGRS(31, 'N', 9e5, 0, 5, text) == MGRS_EASTING_ERROR);
    CHECK(Convert_Geodetic_To_UTM(NAN, 0, &zone, &hemisphere, &easting, &northing) == UTM_LAT_ERROR);
    CHECK(zone == 0 && isnan(easting) && wtm_last_status() == WTM_ERR_GEOTRANS);

    CHECK(Set_MGRS_Parameters(6378206.4, 0, "CC") == MGRS_INV_F_ERROR);
    Get_MGRS_Parameters(&a, &f, code);
    CHECK(a == WGS84_A && f == WGS84_F && strcmp(code, "WE") == 0);

    /* Before 2.1 a set-up took the two axes. The values are PROJ's. */
    CHECK(Set_UTM_Parameters(6378206.4, 6356583.8, 0) == UTM_NO_ERROR);
    CHECK(Convert_Geodetic_To_UTM(34.05 * DEGREE, -118.25 * DEGREE, &zone, &hemisphere, &easting, &northing) == 0);
    CHECK(hypot(easting - 384626.8436, northing - 3768210.0257) < 1e-4);
    CHECK(Set_Transverse_Mercator_Parameters(6378206.4, 6356583.8, 0, -117 * DEGREE, 5e5, 0, 0.9996) == 0);
    CHECK(Convert_Geodetic_To_Transverse_Mercator(34.05 * DEGREE, -118.25 * DEGREE, &easting, &northing) == 0);
    CHECK(hypot(easting - 384626.8436, northing - 3768210.0257) < 1e-4);
    return report("GEOTRANS");
}
