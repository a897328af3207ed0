#include "ordinary.h"
#include "structures.h"

int main(void) {
    while (next()) {
        const struct pos p = to_pos((struct geo){lat, lon});
        show("grid", p.n, p.e);
        show("exact", p.zone, p.south);
        const double *pair = to_pair(&(struct pos){utm_n, utm_e, zone, lat < 0});
        show("point", pair[0], pair[1]);
    }
}
