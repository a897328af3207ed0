/* The zone is a text such as 04Q: written, read going forward, and read going back. */
#include <stdio.h>
#include <stdlib.h>
#include "series.h"

void to_own_zone(double lat, double lon, double *n, double *e, char *text) {
    int zone = REGULAR_ZONE(lon);
    if (lat >= 56 && lat < 64 && lon >= 3 && lon < 12) zone = 32;
    if (lat >= 72 && lat < 84 && lon >= 0 && lon < 42) zone = 31 + 2 * (int)((lon + 3) / 12);
    gauss_utm(WGS84, zone, lat < 0, lat, lon, n, e);
    sprintf(text, "%02d%c", zone, BAND(lat));
}

void to_given_zone(double lat, double lon, const char *text, double *n, double *e) {
    char *band;
    const int zone = (int)strtol(text, &band, 10);
    gauss_utm(WGS84, zone, *band == 'Z' ? lat < 0 : *band < 'N', lat, lon, n, e);
}

void from_zone(double n, double e, const char *text, double *lat, double *lon) {
    char *band;
    const int zone = (int)strtol(text, &band, 10);
    gauss_utm_back(WGS84, zone, *band < 'N', n, e, lat, lon);
}
