/* UTM, and UPS as zone 0. The hemisphere is a letter. UPS is from Snyder's working manual, chapter 21. */
#include "series.h"

#define E 0.0818191908426215
#define POLAR_RADIUS (2 * .994 * 6378137 / sqrt(pow(1 + E, 1 + E) * pow(1 - E, 1 - E)))

void to_grid(double lat, double lon, int *zone, char *side, double *x, double *y) {
    *side = lat < 0 ? 'S' : 'N';
    if (lat >= 84 || lat < -80) {
        const double phi = fabs(lat) * RAD;
        const double r = POLAR_RADIUS * tan(45 * RAD - phi / 2) * exp(E * atanh(E * sin(phi)));
        *zone = 0;
        *x = 2e6 + r * sin(lon * RAD);
        *y = 2e6 + (lat < 0 ? r : -r) * cos(lon * RAD);
    } else {
        *zone = REGULAR_ZONE(lon);
        gauss_utm(WGS84, *zone, lat < 0, lat, lon, y, x);
    }
}

void from_grid(int zone, char side, double x, double y, double *lat, double *lon) {
    const int south = side == 'S' || side == 's';
    if (zone == 0) {
        const double t = hypot(x - 2e6, y - 2e6) / POLAR_RADIUS;
        double phi = 90 * RAD;
        for (int i = 0; i < 8; i++) phi = 90 * RAD - 2 * atan(t * exp(-E * atanh(E * sin(phi))));
        *lat = (south ? -phi : phi) / RAD;
        *lon = atan2(x - 2e6, south ? y - 2e6 : 2e6 - y) / RAD;
    } else {
        gauss_utm_back(WGS84, zone, south, y, x, lat, lon);
    }
}
