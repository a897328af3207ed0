/* Assertions for the C tests. Each main ends with `return report(...)`. */

#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <stdio.h>
#include <string.h>

#define PI 3.14159265358979323846
#define DEGREE (PI / 180)
#define WGS84_A 6378137.0
#define WGS84_F (1 / 298.257223563)
#define HAYFORD_A 6378388.0
#define HAYFORD_F (1 / 297.0)
#define COUNT(array) (sizeof(array) / sizeof *(array))

static int checks_made, checks_failed;

#define CHECK(condition) record((condition) != 0, #condition, __LINE__)
#define CHECK_NEAR(value, expected, tolerance) record_near(value, expected, tolerance, #value, __LINE__)

static inline int record(int passed, const char *text, int line)
{
    checks_made++;
    if (!passed && checks_failed++ < 50)
        fprintf(stderr, "line %d: %s is false\n", line, text);
    return passed;
}

static inline void record_near(double value, double expected, double tolerance, const char *text, int line)
{
    checks_made++;
    if (!(fabs(value - expected) <= tolerance) && checks_failed++ < 50)
        fprintf(stderr, "line %d: %s is %.17g, not %.17g\n", line, text, value, expected);
}

static inline int same_bits(const double *first, const double *second, size_t count)
{
    return memcmp(first, second, count * sizeof *first) == 0;
}

static inline int all_nan(const double *values, size_t count)
{
    while (count--)
        if (!isnan(values[count]))
            return 0;
    return 1;
}

static inline int report(const char *name)
{
    printf("%s: %d checks, %d failed\n", name, checks_made, checks_failed);
    return checks_failed != 0 || checks_made == 0;
}

#endif
