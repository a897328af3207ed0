/* The ellipsoid and the meridian are arguments, with a constant that callers work out. */
#include "series.h"

void tm(double a, double e, double b, double *meridian, double lat, double lon, double *north, double *east) {
    double x, y;
    gauss(a, e * e / (1 + b / a), lat, lon - *meridian, &x, &y);
    *north = x;
    if (east) *east = y;
}
