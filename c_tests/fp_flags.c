/* The short ways skip the restoring of the floating-point state. No input may show that. */

#include <fenv.h>
#include <stdint.h>
#include <stdlib.h>

#include "check.h"
#include "fortran77.h"
#include "traps.h"

enum { LONGEST = 16, CALLS = 14 };
enum {
    ANY_RULES = (2 * WTM_ADAPTED_MINUS_180_TURNED - 1)
                & ~(WTM_ADAPTED_INVERSE | WTM_ADAPTED_UTM | WTM_ADAPTED_COPY | WTM_ADAPTED_MINOR_AXIS | WTM_ADAPTED_ECCENTRICITY)
};

static uint64_t random_bits(void)
{
    static uint64_t state = 88172645463325252u;
    state ^= state << 13;
    state ^= state >> 7;
    return state ^= state << 17;
}

/* Any bits, a special value, or a number up to `usual`, which is where the short ways are taken. */
static double random_value(double usual)
{
    static const double special[] = {0, 90, 84, 180, 3, 5e5, 1e7, 1.5707963267948966, 1e-20, 1e20, 1e-160, 1e-310};
    const uint64_t kind = random_bits(), bits = random_bits();
    const double fraction = (double)(int64_t)bits / 0x1p63;
    double any;
    memcpy(&any, &bits, sizeof any);
    switch (kind % 8) {
    case 0:
    case 1:
        return any;
    case 2:
        return copysign(special[kind / 8 % COUNT(special)], fraction);
    case 3:
        return ldexp(usual * fraction, -(int)(kind / 8 % 120));
    default:
        return usual * fraction;
    }
}

/* It does no arithmetic of its own. `numbers` is a grid of wtm_adapted, which starts with a and f. */
static void call(int which, const wtm_grid *grid, const double *numbers, int flags, size_t n, const double *north, const double *east)
{
    static double out[4][LONGEST];
    double *scale = flags & WTM_ADAPTED_FACTORS ? out[2] : NULL, *convergence = scale ? out[3] : NULL;
    int zone, side, zones[] = {which % 2 * 31, which % 2 * WTM_NORTH, 0};
    switch (which) {
    case 0: wtm_forward(grid, *north, *east, out[0], out[1], scale, convergence); break;
    case 1: wtm_inverse(grid, *north, *east, out[0], out[1], scale, convergence); break;
    case 2: wtm_forward_n(grid, n, north, east, out[0], out[1], scale, convergence); break;
    case 3: wtm_inverse_n(grid, n, north, east, out[0], out[1], scale, convergence); break;
    case 4: wtm_utm_forward(numbers[0], numbers[1], 0, 0, *north, *east, &zone, &side, out[0], out[1], scale, convergence); break;
    case 5: wtm_utm_inverse(numbers[0], numbers[1], 31, WTM_NORTH, *north, *east, out[0], out[1], scale, convergence); break;
    case 6: gp2gksc_(numbers, numbers + 1, north, east, out[0], out[1], out[2], out[3]); break;
    case 7: gk2gp_(numbers, numbers + 1, north, east, out[0], out[1]); break;
    case 8: wtm_adapted(flags | WTM_ADAPTED_UTM, numbers, zones, *north, *east, out[0]); break;
    case 9: wtm_adapted(flags | WTM_ADAPTED_UTM | WTM_ADAPTED_INVERSE, numbers, zones, *north, *east, out[0]); break;
    case 10: wtm_adapted(flags, numbers, zones, *north, *east, out[0]); break;
    case 11: wtm_adapted(flags | WTM_ADAPTED_INVERSE, numbers, zones, *north, *east, out[0]); break;
    case 12: wtm_gctp_tmfor(*east, *north, out[0], out[1]); break;
    default: wtm_gctp_tminv(*east, *north, out[0], out[1]);
    }
}

int main(int count, char **arguments)
{
    /* a, f, and an adapted routine's two units. */
    static const double shapes[][4] = {{WGS84_A, WGS84_F, 1, 1}, {6371000, 0, 1e-3, 57.3}, {1, 1e-19, 1e19, 1e-20},
                                       {1e19, 0.003, 1, 1e20},   {1e-19, 0.003, 1, 1},     {1, 1e-200, 1e-90, 1}};
    static const double usual[CALLS][2] = {{90, 12}, {1e7, 1e6}, {90, 12},  {1e7, 1e6}, {90, 180},  {1e7, 1e6}, {1.6, 0.2},
                                           {1e7, 1e6}, {90, 180}, {1e7, 1e6}, {90, 12}, {1e7, 1e6}, {1.6, 0.2}, {1e7, 1e6}};
    /* Each flag is clear in some, and set in others. */
    static const int states[] = {FE_INEXACT, 0, FE_ALL_EXCEPT, FE_INEXACT | FE_UNDERFLOW | FE_DIVBYZERO};
    const long rounds = count > 1 ? atol(arguments[1]) : 0;
    wtm_grid *grids[COUNT(shapes)];
    long changed = 0;
    for (size_t i = 0; i < COUNT(shapes); i++)
        CHECK(wtm_grid_new(shapes[i][0], shapes[i][1], i % 3 * 20.0, 0, 0.9996, 0, i % 2 ? 0 : 5e5, 0, grids + i) == 0);
    for (long round = 0; round < rounds; round++) {
        const int which = (int)(round % CALLS);
        const size_t shape = round / CALLS % 2 ? 0 : random_bits() % COUNT(shapes);
        const size_t n = which / 2 == 1 ? 1 + random_bits() % LONGEST : 1;
        const int flags = (int)random_bits() & (random_bits() % 2 ? WTM_ADAPTED_FACTORS : ANY_RULES);
        double north[LONGEST], east[LONGEST], numbers[13] = {[4] = 0.9996, 49 * (double)(random_bits() % 2), [10] = 6};
        memcpy(numbers, shapes[shape], sizeof shapes[shape]);
        /* One of those that place the grid. */
        numbers[6 + random_bits() % 7] = random_value(3);
        if (which >= 12)
            (which == 12 ? wtm_gctp_tmforint : wtm_gctp_tminvint)(numbers[0], numbers[0] * (1 - numbers[1]), 0.9996,
                                                                  numbers[6] / 60, 0, numbers[7], numbers[8]);
        for (size_t i = 0; i < n; i++) {
            north[i] = usual[which][0] / (double)(i + 2);
            east[i] = usual[which][1] / (double)(i + 6);
        }
        north[random_bits() % n] = random_value(usual[which][0]);
        east[random_bits() % n] = random_value(usual[which][1]);
        for (size_t state = 0; state < COUNT(states); state++) {
            set_exception_flags(states[state]);
            const unsigned long long before = floating_point_state();
            call(which, grids[shape], numbers, flags, n, north, east);
            if (floating_point_state() != before && changed++ < 5)
                printf("call %d on shape %d changed the state at %a, %a\n", which, (int)shape, *north, *east);
        }
    }
    CHECK(rounds > 0 && changed == 0);
    for (size_t i = 0; i < COUNT(shapes); i++)
        wtm_grid_free(grids[i]);
    return report("floating-point flags");
}
