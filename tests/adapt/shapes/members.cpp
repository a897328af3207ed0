// A static member, and a plain one that reads the object's zone and hemisphere. Angles are in grads.
#include "members.h"
#include "series.h"

void Mapper::forward(double lat, double lon, int number, double &x, double &y) {
    gauss_utm(HAYFORD, number < 0 ? -number : number, lat < 0, .9 * lat, .9 * lon, &y, &x);
}

void Mapper::inverse(double x, double y, double &lat, double &lon) {
    gauss_utm_back(HAYFORD, zone, !north, y, x, &lat, &lon);
    lat /= .9;
    lon /= .9;
}
