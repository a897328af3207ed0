/* wtm_adapted_n must give what single calls of wtm_adapted give, under any flags. */

#include <stdlib.h>

#include "check.h"
#include "fortran77.h"

enum { LONGEST = 200, ROUNDS = 1000 };

struct call {
    int how[LONGEST], zones[LONGEST][3], statuses[LONGEST];
    double points[LONGEST][4];
};

static int one_in(int count)
{
    return rand() % count == 0;
}

static double between(double low, double high)
{
    return low + (high - low) * rand() / RAND_MAX;
}

static int random_flags(void)
{
    static const int kinds[] = {WTM_ADAPTED_UTM, WTM_ADAPTED_UTM, WTM_ADAPTED_STRIPS, 0};
    const int shapes = WTM_ADAPTED_MINOR_AXIS | WTM_ADAPTED_ECCENTRICITY;
    const int any = (rand() ^ rand() << 10) & (2 * WTM_ADAPTED_MINUS_180_TURNED - 1);
    return kinds[rand() % 4] | (any & ~(shapes | WTM_ADAPTED_COPY | WTM_ADAPTED_UTM | WTM_ADAPTED_STRIPS));
}

/* Mostly an ordinary point, but also edges, poles, distant points and failures. */
static void draw_point(int how, struct call *call, int i)
{
    static const double odd[] = {0, -0.0, 6, 84, -80, 90, 90.000001, 91, 180, -180, 70, NAN};
    double *point = call->points[i];
    const int is_inverse = how & WTM_ADAPTED_INVERSE;
    call->how[i] = one_in(30) ? -WTM_ERR_UTM_LATITUDE : one_in(30) ? how | WTM_ADAPTED_COPY : how;
    call->zones[i][0] = one_in(20) ? rand() % 64 : is_inverse ? 1 + one_in(4) : 0;
    call->zones[i][1] = one_in(20) ? rand() % 4 - 1 : is_inverse;
    call->zones[i][2] = one_in(2) ? 'A' + rand() % 26 : 0;
    point[0] = is_inverse ? between(-1e6, 9e6) : between(-85, 88);
    point[1] = is_inverse ? between(1e5, 9e5) : between(-2, 14);
    point[2] = point[3] = 7;
    if (one_in(8))
        point[rand() % 2] = odd[rand() % COUNT(odd)];
}

int main(void)
{
    static struct call together, alone;
    long converted = 0;
    for (int round = 0; round < ROUNDS; round++) {
        const int how = random_flags(), n = rand() % (LONGEST + 1);
        const double grid[] = {WGS84_A, WGS84_F, 1, 1, 0.9999, 49 * one_in(2), 3, -1e5, 5e5, 0, 6, 1e5 * one_in(2), 1e7};
        int last = 0;
        for (int i = 0; i < LONGEST; i++)
            draw_point(how, &together, i);
        alone = together;
        for (int i = 0; i < n; i++) {
            double *point = alone.points[i];
            last = alone.statuses[i] = wtm_adapted(alone.how[i], grid, alone.zones[i], point[0], point[1], point);
            converted += last == 0;
        }
        wtm_adapted_n(n, together.how, grid, together.zones[0], together.points[0], together.statuses);
        CHECK(wtm_last_status() == last);
        CHECK(memcmp(together.statuses, alone.statuses, sizeof alone.statuses) == 0);
        CHECK(memcmp(together.zones, alone.zones, sizeof alone.zones) == 0);
        CHECK(memcmp(together.points, alone.points, sizeof alone.points) == 0);
    }
    CHECK(converted > ROUNDS * LONGEST / 4);
    return report("adapted arrays");
}
