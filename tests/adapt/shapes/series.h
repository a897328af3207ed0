/* Krueger's series to the third order in n, with a central scale of 1, in degrees and metres. */
#include <math.h>

#define RAD (3.14159265358979323846 / 180)
#define WGS84 6378137.0, 1 / 298.257223563
#define HAYFORD 6378388.0, 1 / 297.0

static inline void gauss_sum(double a, double b, double c, double *x, double *y) {
    const double terms[] = {a, b, c}, xi = *x, eta = *y;
    for (int j = 2; j <= 6; j += 2) {
        *x += terms[j / 2 - 1] * sin(j * xi) * cosh(j * eta);
        *y += terms[j / 2 - 1] * cos(j * xi) * sinh(j * eta);
    }
}

static inline void gauss(double a, double f, double lat, double dlon, double *north, double *east) {
    const double n = f / (2 - f), r = a / (1 + n) * (1 + n * n / 4), e = sqrt(f * (2 - f));
    const double psi = asinh(tan(lat * RAD)) - e * atanh(e * sin(lat * RAD));
    double x = atan2(sinh(psi), cos(dlon * RAD)), y = atanh(sin(dlon * RAD) / cosh(psi));
    gauss_sum(n * (.5 - 2 * n / 3 + 5 * n * n / 16), n * n * (13. / 48 - .6 * n), 61 * n * n * n / 240, &x, &y);
    *north = r * x;
    *east = r * y;
}

static inline void gauss_back(double a, double f, double north, double east, double *lat, double *dlon) {
    const double n = f / (2 - f), r = a / (1 + n) * (1 + n * n / 4);
    double x = north / r, y = east / r, none = 0;
    gauss_sum(-n * (.5 - 2 * n / 3 + 37 * n * n / 96), -n * n * (1. / 48 + n / 15), -17 * n * n * n / 480, &x, &y);
    *dlon = atan2(sinh(y), cos(x)) / RAD;
    x = asin(sin(x) / cosh(y));
    gauss_sum(n * (2 - 2 * n / 3 - 2 * n * n), n * n * (7. / 3 - 1.6 * n), 56 * n * n * n / 15, &x, &none);
    *lat = x / RAD;
}

/* The same on a UTM zone. */
static inline void gauss_utm(double a, double f, int zone, int south, double lat, double lon, double *n, double *e) {
    gauss(a * .9996, f, lat, lon - (6 * zone - 183), n, e);
    *n += south ? 1e7 : 0;
    *e += 5e5;
}

static inline void gauss_utm_back(double a, double f, int zone, int south, double n, double e, double *lat, double *lon) {
    gauss_back(a * .9996, f, n - (south ? 1e7 : 0), e - 5e5, lat, lon);
    *lon = remainder(*lon + 6 * zone - 183, 360);
}

#define REGULAR_ZONE(lon) ((int)floor(((lon) + 540) / 6) % 60 + 1)
#define BAND(lat) ((lat) < -80 || (lat) > 84 ? 'Z' : "CDEFGHJKLMNPQRSTUVWXX"[(int)floor((lat) / 8) + 10])
