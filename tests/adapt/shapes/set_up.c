/* The program calls map_init first. Lengths are in US survey feet. */
#include "series.h"

extern double map_meridian, map_scale;
void map_init(double scale, double meridian);

void map_point(double lat, double lon, double *x, double *y) {
    gauss(6378137 * map_scale * 3937 / 1200, 1 / 298.257222101, lat, lon - map_meridian, y, x);
    *x += 700000;
}
