#include "ordinary.h"

void map_init(double, double);
void map_point(double, double, double *, double *);

int main(void) {
    while (next()) {
        map_init(1 - 1e-4 * code, 6 * zone - 183);
        map_point(lat, lon, &u, &v);
        show("grid", v * 1200 / 3937, u * 1200 / 3937);
    }
}
