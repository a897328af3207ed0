#include "ordinary.h"
#include "series.h"

void to_own_zone(double, double, double *, double *, char *);
void to_given_zone(double, double, const char *, double *, double *);
void from_zone(double, double, const char *, double *, double *);

int main(void) {
    while (next()) {
        char text[16] = "?";
        to_own_zone(lat, lon, &u, &v, text);
        show("grid", u, v);
        printf("exact '%s'\n", text);
        sprintf(text, "%02d%c", zone, BAND(lat));
        to_given_zone(lat, lon, text, &u, &v);
        show("grid", u, v);
        from_zone(utm_n, utm_e, text, &u, &v);
        show("point", u, v);
    }
}
