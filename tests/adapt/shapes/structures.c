/* Structures by value, by pointer and as the result, and a static array as a result. */
#include "structures.h"
#include "series.h"

struct pos to_pos(struct geo g) {
    struct pos p = {0, 0, REGULAR_ZONE(g.lon), g.lat < 0};
    gauss_utm(HAYFORD, p.zone, p.south, g.lat, g.lon, &p.n, &p.e);
    return p;
}

double *to_pair(const struct pos *p) {
    static double pair[2];
    gauss_utm_back(HAYFORD, p->zone, p->south, p->n, p->e, pair, pair + 1);
    return pair;
}
