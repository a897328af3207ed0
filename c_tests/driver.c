/* Stuifbergen's TESTMAIN and tables, and the rest of the C API, as a C program sees them. */

#include "check.h"
#include "widetm.h"

/* The flattening that A.5.2 was computed with, which is not that of WGS 84. */
#define REPORT_F (1 / 298.25722293287)

static void testmain_and_table_a_5_1(void)
{
    /* The scales are the oracle's: the report's are finite differences. */
    static const struct { double lon, xn, ye, psf, conv; } points[] = {
        {30, 6200529.3551360, 2033568.7650943, 1.051129699846838, 24.469356395842},
        {3, 5767715.3137183, 206021.24821416, 1.000520837675004, 2.3648574978736},
    };
    double quadrant, xn, ye, psf, conv, phi, dlon;
    CHECK(wtm_merdisl(HAYFORD_A, HAYFORD_F, PI / 2, &quadrant) == WTM_OK);
    CHECK_NEAR(quadrant, 10002288.2989894, 1e-7);
    for (size_t i = 0; i < COUNT(points); i++) {
        CHECK(wtm_gp2gksc(HAYFORD_A, HAYFORD_F, 52 * DEGREE, points[i].lon * DEGREE, &xn, &ye, &psf, &conv) == WTM_OK);
        CHECK_NEAR(xn, points[i].xn, 1e-7);
        CHECK_NEAR(ye, points[i].ye, 1e-7);
        CHECK_NEAR(psf, points[i].psf, 2e-15);
        CHECK_NEAR(conv / DEGREE, points[i].conv, 1e-12);
        CHECK(wtm_gk2gp(HAYFORD_A, HAYFORD_F, xn, ye, &phi, &dlon) == WTM_OK);
        CHECK_NEAR(phi / DEGREE, 52, 1e-13);
        CHECK_NEAR(dlon / DEGREE, points[i].lon, 1e-13);
        CHECK(wtm_gk2gpiter(HAYFORD_A, HAYFORD_F, xn, ye, &phi, &dlon, &psf, &conv) == WTM_OK);
        CHECK_NEAR(psf, points[i].psf, 2e-15);
        CHECK_NEAR(conv / DEGREE, points[i].conv, 1e-12);
    }
}

static void table_a_5_2(void)
{
    static const double lats[] = {0, 26, 52, 78, 89}, lons[] = {0, 3, 30, 50, 80};
    static const double northings[5][5] = {
        {0, 0, 0, 0, 0},
        {2876834.5726, 2880284.6474, 3254544.4618, 4126961.4204, 7838075.1819},
        {5763343.5500, 5767595.2929, 6200388.1667, 7028098.8358, 9140726.0741},
        {8661834.3195, 8663617.7911, 8837145.4593, 9133107.0552, 9765899.3835},
        {9890271.8643, 9890424.9059, 9905233.5494, 9930166.0187, 9982568.3829},
    };
    static const double eastings[5][5] = {
        {0, 334112.2018, 3504812.8613, 6455393.1487, 15914266.8015},
        {0, 300438.2501, 3089240.7342, 5395834.1389, 8907862.4295},
        {0, 206011.3235, 2033470.5811, 3273375.1633, 4492302.6980},
        {0, 69628.2312, 667590.2393, 1027862.5424, 1328925.3157},
        {0, 5845.3101, 55845.5147, 85563.2187, 110002.2322},
    };
    double xn, ye;
    wtm_complex grad;
    for (int i = 0; i < 5; i++)
        for (int j = 0; j < 5; j++) {
            CHECK(wtm_gp2gk(WGS84_A, REPORT_F, lats[i] * DEGREE, lons[j] * DEGREE, &xn, &ye, &grad) == WTM_OK);
            CHECK_NEAR(xn, northings[i][j], 1e-4);
            CHECK_NEAR(ye, eastings[i][j], 1e-4);
        }
    CHECK(wtm_gp2gk(WGS84_A, REPORT_F, 52 * DEGREE, 30 * DEGREE, &xn, &ye, &grad) == WTM_OK);
    CHECK_NEAR(xn, 6200388.1666517, 1e-7);
    CHECK_NEAR(ye, 2033470.5811409, 1e-7);
    CHECK(wtm_merdisl(WGS84_A, REPORT_F, PI / 2, &xn) == WTM_OK);
    CHECK_NEAR(xn, 10001965.7292773, 1e-7);
}

/* Inputs on which other libraries have failed. */
static void hard_utm_cases(void)
{
    static const struct { double lat, lon; int zone, regular; } zones[] = {
        {0, 180, 1, 1}, {60, 12, 33, 33}, {64, 5, 31, 31}, {56, 3, 32, 31},
        {78, 9, 33, 32}, {78, 21, 35, 34}, {78, 33, 37, 36}, {78, 42, 38, 38},
    };
    int zone, hemisphere;
    double n, e, lat, lon;
    char band;
    for (size_t i = 0; i < COUNT(zones); i++) {
        CHECK(wtm_utm_zone(zones[i].lat, zones[i].lon, &zone) == WTM_OK && zone == zones[i].zone);
        CHECK(wtm_utm_regular_zone(zones[i].lat, zones[i].lon, &zone) == WTM_OK && zone == zones[i].regular);
    }
    CHECK(wtm_utm_band(-0.0, &band) == WTM_OK && band == 'N');
    CHECK(wtm_utm_zone(84.5, 0, &zone) == WTM_ERR_UTM_LATITUDE && zone == 0);

    CHECK(wtm_utm_forward(WGS84_A, WGS84_F, WTM_ZONE_AUTO, WTM_HEMISPHERE_AUTO, 0, 180, &zone, &hemisphere,
                          &n, &e, NULL, NULL) == WTM_OK);
    CHECK(zone == 1 && hemisphere == WTM_NORTH && n == 0);
    CHECK_NEAR(e, 166021.443, 5e-4);
    CHECK(wtm_utm_forward(WGS84_A, WGS84_F, 31, WTM_NORTH, -0.01, 0, NULL, NULL, &n, &e, NULL, NULL) == WTM_OK);
    CHECK_NEAR(n, -1106.828, 5e-4);
    CHECK(wtm_utm_inverse(WGS84_A, WGS84_F, 37, WTM_SOUTH, 9855098, 246000, &lat, &lon, NULL, NULL) == WTM_OK);
    CHECK_NEAR(lat, -1.30992, 5e-6);
    CHECK_NEAR(lon, 36.71738, 5e-6);
    CHECK(wtm_utm_inverse(WGS84_A, WGS84_F, 43, WTM_NORTH, 5401854.420, 3473242.734, &lat, &lon, NULL, NULL) == WTM_OK);
    CHECK(wtm_utm_forward(WGS84_A, WGS84_F, 43, WTM_NORTH, lat, lon, NULL, NULL, &n, &e, NULL, NULL) == WTM_OK);
    CHECK_NEAR(n, 5401854.420, 1e-8);
    CHECK_NEAR(e, 3473242.734, 1e-8);
    CHECK(wtm_utm_inverse(WGS84_A, WGS84_F, 37, 'S', 9855098, 246000, &lat, &lon, NULL, NULL) == WTM_ERR_HEMISPHERE);
}

static void utm_arrays_in_place(void)
{
    double north[] = {0, 85, -1.30992}, east[] = {180, 0, 36.71738};
    int zones[3], hemispheres[3];
    CHECK(wtm_utm_forward_n(WGS84_A, WGS84_F, WTM_ZONE_AUTO, WTM_HEMISPHERE_AUTO, 3, north, east, zones, hemispheres,
                            north, east, NULL, NULL) == WTM_ERR_UTM_LATITUDE);
    CHECK(zones[0] == 1 && zones[1] == 0 && zones[2] == 37 && hemispheres[2] == WTM_SOUTH && isnan(north[1]));
    CHECK_NEAR(north[2], 9855098, 1);
    CHECK(wtm_utm_inverse_n(WGS84_A, WGS84_F, 3, zones, hemispheres, north, east, north, east, NULL, NULL) == WTM_ERR_UTM_ZONE);
    CHECK_NEAR(east[2], 36.71738, 1e-13);
}

static void grids_and_their_options(void)
{
    wtm_grid *grid, *cut, *other;
    wtm_parameters read;
    double n, e, a, f;

    /* Lantmateriet's worked example. */
    CHECK(wtm_ellipsoid("grs-80", &a, &f) == WTM_OK);
    CHECK(wtm_grid_new(a, f, 0, (13 + 35 / 60.0 + 7.692 / 3600) * DEGREE, 1.00000254, -6226307.864, 84182.879,
                       WTM_KRUEGER8 | WTM_RADIANS, &grid) == WTM_OK);
    CHECK(wtm_forward(grid, 66 * DEGREE, 24 * DEGREE, &n, &e, NULL, NULL) == WTM_OK);
    CHECK_NEAR(n, 1135809.413803, 1e-6);
    CHECK_NEAR(e, 555304.016555, 1e-6);
    CHECK(wtm_grid_with_order(grid, 4, &cut) == WTM_ERR_ORDER && cut == NULL);
    wtm_grid_free(grid);

    /* The first line of A.5.3, as a southing and a westing. */
    CHECK(wtm_grid_new(HAYFORD_A, HAYFORD_F, 0, 0, 1, 0, 0, WTM_KLOTZ | WTM_SOUTH_WEST, &grid) == WTM_OK);
    CHECK(wtm_grid_with_order(grid, 1, &cut) == WTM_OK);
    CHECK(wtm_forward(cut, 52, 3, &n, &e, NULL, NULL) == WTM_OK);
    CHECK_NEAR(n, -5767670.7, 0.1);
    CHECK_NEAR(e, -206014.5, 0.1);
    CHECK(wtm_grid_parameters(cut, &read) == WTM_OK && read.order == 1 && read.options == (WTM_KLOTZ | WTM_SOUTH_WEST));
    wtm_grid_free(cut);

    CHECK(wtm_grid_from_epsg(2222, 0, &other) == WTM_OK);
    CHECK(strcmp(wtm_grid_name(other), "NAD83 / Arizona East (ft)") == 0 && *wtm_grid_name(grid) == 0);
    CHECK(wtm_grid_parameters(other, &read) == WTM_OK && read.length_unit == 0.3048 && read.false_easting == 700000);
    CHECK(wtm_transfer_n(grid, other, 1, &n, &e, &n, &e) == WTM_ERR_ELLIPSOID_MISMATCH && isnan(n) && isnan(e));
    wtm_grid_free(other);
    wtm_grid_free(grid);

    CHECK(wtm_grid_from_epsg(3857, 0, &grid) == WTM_ERR_NOT_TRANSVERSE_MERCATOR && grid == NULL);
    CHECK(wtm_grid_from_epsg(-1, 0, &grid) == WTM_ERR_UNKNOWN_EPSG);
    CHECK(wtm_grid_from_epsg(32631, WTM_SOUTH_WEST, &grid) == WTM_ERR_OPTIONS);

    /* Hehl's example, whose reduced latitude is 45 degrees. */
    CHECK(wtm_meridian_arc(HAYFORD_A, HAYFORD_F, WTM_ARC_HEHL | WTM_RADIANS, 8, atan(1 / (1 - HAYFORD_F)), &n) == WTM_OK);
    CHECK_NEAR(n, 4995775.138571393, 5e-9);
    CHECK(wtm_latitude_of_arc(WGS84_A, REPORT_F, WTM_ARC_TRIGONOMETRIC, 10, 7768980.727721, &e) == WTM_OK);
    CHECK_NEAR(e, 70, 1e-11);
    CHECK(strcmp(wtm_version(), WTM_VERSION) == 0);
}

static void records(void)
{
    enum { N = 500 };
    struct station { int id; double north, east, scale; } stations[N];
    const ptrdiff_t size = sizeof *stations;
    double lat[N], lon[N], expected[3];
    wtm_grid *grid;
    CHECK(wtm_grid_from_utm(WGS84_A, WGS84_F, 31, WTM_NORTH, 0, &grid) == WTM_OK);
    for (int i = 0; i < N; i++)
        stations[i] = (struct station){i, 0.17 * i, 0.2 * i, 0};
    CHECK(wtm_forward_strided(grid, N, &stations->north, &stations->east, size, &stations->north, &stations->east,
                              &stations->scale, NULL, size) == WTM_OK);
    CHECK(wtm_inverse_strided(grid, N, &stations[N - 1].north, &stations[N - 1].east, -size, lat, lon, NULL, NULL,
                              sizeof(double)) == WTM_OK);
    for (int i = 0; i < N; i++) {
        wtm_forward(grid, 0.17 * i, 0.2 * i, expected, expected + 1, expected + 2, NULL);
        CHECK(stations[i].id == i && stations[i].north == expected[0] && stations[i].east == expected[1]);
        CHECK(stations[i].scale == expected[2]);
        CHECK_NEAR(lat[N - 1 - i], 0.17 * i, 1e-13);
    }
    CHECK(wtm_forward_strided(grid, N, lat, lon, 1, lat, lon, NULL, NULL, 1) == WTM_ERR_STRIDE);
    wtm_grid_free(grid);
}

int main(void)
{
    testmain_and_table_a_5_1();
    table_a_5_2();
    hard_utm_cases();
    utm_arrays_in_place();
    grids_and_their_options();
    records();
    return report("C driver");
}
