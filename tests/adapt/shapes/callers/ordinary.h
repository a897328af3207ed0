/* One ordinary call's inputs at a time, from standard input. */
#include <stdio.h>

static double lat, lon, dlon, north, east; /* north is negative in the south; east is from the meridian */
static double utm_n, utm_e, u, v;
static int zone, code, k;

static int next(void) {
    if (scanf("%lf %lf %d %lf %lf %d", &lat, &dlon, &zone, &north, &east, &code) != 6) return 0;
    lon = 6 * zone - 183 + dlon;
    utm_n = north + (lat < 0 ? 1e7 : 0);
    utm_e = east + 5e5;
    u = v = k = -77; /* an output that is not written shows */
    return 1;
}

static void show(const char *kind, double first, double second) { printf("%s %.17g %.17g\n", kind, first, second); }
