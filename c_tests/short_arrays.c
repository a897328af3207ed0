/* Short arrays and UPS arrays have ways of their own, which must give the bits of single calls. */

#include "check.h"
#include "fortran77.h"

enum { LONGEST = 35 };

typedef double columns[4][LONGEST];

static void check_point(columns all, size_t i, const double *alone)
{
    for (int k = 0; k < 4; k++)
        CHECK(same_bits(all[k] + i, alone + k, 1) || (isnan(all[k][i]) && isnan(alone[k])));
}

static void check_grid(const wtm_grid *grid, size_t n, const double *lat, const double *lon)
{
    columns there, back;
    double one[4];
    wtm_forward_n(grid, n, lat, lon, there[0], there[1], there[2], there[3]);
    memcpy(back, there, sizeof back);
    wtm_inverse_n(grid, n, back[0], back[1], back[0], back[1], back[2], back[3]);
    for (size_t i = 0; i < n; i++) {
        wtm_forward(grid, lat[i], lon[i], one, one + 1, one + 2, one + 3);
        check_point(there, i, one);
        wtm_inverse(grid, there[0][i], there[1][i], one, one + 1, one + 2, one + 3);
        check_point(back, i, one);
    }
    /* Without the factors they go another way, which must work in place too. */
    columns plain;
    wtm_forward_n(grid, n, lat, lon, plain[0], plain[1], NULL, NULL);
    CHECK(same_bits(plain[0], there[0], n) && same_bits(plain[1], there[1], n));
    wtm_inverse_n(grid, n, plain[0], plain[1], plain[0], plain[1], NULL, NULL);
    CHECK(same_bits(plain[0], back[0], n) && same_bits(plain[1], back[1], n));
}

static void check_zones(size_t n, const double *lat, const double *lon)
{
    columns there, back;
    double one[4];
    int zones[LONGEST], sides[LONGEST], zone, side, first_failure = 0;
    const int status = wtm_utm_forward_n(WGS84_A, WGS84_F, 0, 0, n, lat, lon, zones, sides, there[0], there[1], there[2], there[3]);
    CHECK(wtm_last_status() == status);
    wtm_utm_inverse_n(WGS84_A, WGS84_F, n, zones, sides, there[0], there[1], back[0], back[1], back[2], back[3]);
    for (size_t i = 0; i < n; i++) {
        const int own = wtm_utm_forward(WGS84_A, WGS84_F, 0, 0, lat[i], lon[i], &zone, &side, one, one + 1, one + 2, one + 3);
        first_failure = first_failure ? first_failure : own;
        CHECK(zone == zones[i] && side == sides[i]);
        check_point(there, i, one);
        wtm_utm_inverse(WGS84_A, WGS84_F, zone, side, there[0][i], there[1][i], one, one + 1, one + 2, one + 3);
        check_point(back, i, one);
    }
    CHECK(status == first_failure);
}

static void check_caps(size_t n, const double *lat, const double *lon)
{
    columns there, back;
    double one[4];
    int sides[LONGEST], side;
    wtm_ups_forward_n(WGS84_A, WGS84_F, n, lat, lon, sides, there[0], there[1], there[2], there[3]);
    wtm_ups_inverse_n(WGS84_A, WGS84_F, n, sides, there[0], there[1], back[0], back[1], back[2], back[3]);
    for (size_t i = 0; i < n; i++) {
        const int status = wtm_ups_forward(WGS84_A, WGS84_F, lat[i], lon[i], &side, one, one + 1, one + 2, one + 3);
        CHECK(status != 0 || side == sides[i]);
        check_point(there, i, one);
        wtm_ups_inverse(WGS84_A, WGS84_F, sides[i], there[0][i], there[1][i], one, one + 1, one + 2, one + 3);
        check_point(back, i, one);
    }
}

int main(void)
{
    /* An ordinary point, then some that leave the short ways. */
    const double odd[][2] = {{45, 1}, {90, 0}, {-90, 5}, {0, 0}, {10, 9}, {20, 80}, {-85, 725}, {91, 0}, {NAN, 0}};
    wtm_grid *grid;
    CHECK(wtm_grid_new(WGS84_A, WGS84_F, 49, -2, 0.9996012717, -1e5, 4e5, 0, &grid) == 0);
    for (size_t n = 1; n <= LONGEST; n++) {
        for (size_t kind = 0; kind < COUNT(odd); kind++) {
            double lat[LONGEST] = {0}, lon[LONGEST] = {0};
            for (size_t i = 0; i < n; i++) {
                lat[i] = 89 * sin((double)(n + 7 * i));
                lon[i] = -2 + 3 * cos((double)(n + 3 * i));
            }
            lat[5 * kind % n] = odd[kind][0];
            lon[5 * kind % n] = odd[kind][1];
            check_grid(grid, n, lat, lon);
            check_zones(n, lat, lon);
            check_caps(n, lat, lon);
        }
    }
    wtm_grid_free(grid);
    return report("short arrays");
}
