/* The results of Stuifbergen's TESTMAIN:   cc testmain.c -lwidetm */

#include <stdio.h>

#include <widetm.h>

int main(void)
{
    const double ae = 6378388, fl = 1 / 297.0, degree = 3.14159265358979323846 / 180;
    double quadrant, xn, ye, psf, conv, phi, dlon;
    if (wtm_merdisl(ae, fl, 90 * degree, &quadrant)
        || wtm_gp2gksc(ae, fl, 52 * degree, 30 * degree, &xn, &ye, &psf, &conv)
        || wtm_gk2gp(ae, fl, xn, ye, &phi, &dlon)) {
        fprintf(stderr, "%s\n", wtm_status_message(wtm_last_status()));
        return 1;
    }
    printf("C, Hayford ellipsoid, 52 N 30 E\n  quadrant    %17.7f\n  northing    %17.7f\n", quadrant, xn);
    printf("  easting     %17.7f\n  scale       %17.14f\n  convergence %17.12f\n", ye, psf, conv / degree);
    printf("  and back    %17.12f%17.12f\n", phi / degree, dlon / degree);
    return 0;
}
