/* Linked with libwidetm.a, a program still gets the functions of its own libm. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>

#include "check.h"
#include "widetm.h"

static int is_from_libm(double (*function)(double))
{
    Dl_info found;
    return dladdr(*(void **)&function, &found) && strstr(found.dli_fname, "libm.so");
}

int main(void)
{
    volatile double minus_one = -1;
    double xn, ye, psf, conv;
    /* This point takes the exact method, which has roots of its own. */
    CHECK(wtm_gp2gksc(WGS84_A, WGS84_F, 0, 85 * DEGREE, &xn, &ye, &psf, &conv) == WTM_OK);
    CHECK(is_from_libm(sqrt));
    CHECK(is_from_libm(cbrt));
    errno = 0;
    CHECK(isnan(sqrt(minus_one)) && errno == EDOM);
    return report("host libm");
}
