#include "members.h"
#include "ordinary.h"

int main() {
    while (next()) {
        Mapper::forward(lat / .9, lon / .9, zone, u, v);
        show("grid", v, u);
        Mapper{zone, lat >= 0}.inverse(utm_e, utm_n, u, v);
        show("point", .9 * u, .9 * v);
    }
}
