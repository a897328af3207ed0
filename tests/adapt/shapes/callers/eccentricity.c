#include <math.h>
#include "ordinary.h"

void tm(double, double, double, double *, double, double, double *, double *);

int main(void) {
    while (next()) {
        double a = 6378000 + 130 * code, e = .0815 + .0002 * code, meridian = 6 * zone - 183;
        tm(a, e, a * sqrt(1 - e * e), &meridian, lat, lon, &u, code == 3 ? NULL : &v);
        show("grid", u, v);
    }
}
