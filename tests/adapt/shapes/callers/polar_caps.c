#include "ordinary.h"

void to_grid(double, double, int *, char *, double *, double *);
void from_grid(int, char, double, double, double *, double *);

int main(void) {
    while (next())
        for (int cap = 0; cap < 2; cap++) {
            char side = '?';
            to_grid(cap ? (lat < 0 ? -87 : 87) + lat / 40 : lat, lon, &k, &side, &u, &v);
            show("grid", v, u);
            show("exact", k, side);
            from_grid(cap ? 0 : zone, lat < 0 ? 'S' : 'N', cap ? 2e6 + east : utm_e, cap ? 2.2e6 : utm_n, &u, &v);
            show("point", u, v);
        }
}
