/* The textbook series (Snyder 1987, eq. 8-9 to 8-25) on arrays, for zone 31 on WGS 84.
 *
 * Under -Ofast, GCC runs these loops on vectors with glibc's libmvec. It would join a sine and a cosine of one
 * angle into a call that has no vector form, so the cosine is the sine of the complement. */

#include <math.h>
#include <stddef.h>

#define A 6378137.0
#define F (1 / 298.257223563)
#define E2 (F * (2 - F))
#define SECOND (E2 / (1 - E2))
#define N (F / (2 - F))
#define K0 0.9996
#define DEGREE (M_PI / 180)
#define M0 (A * (1 - E2 * (1. / 4 + E2 * (3. / 64 + E2 * 5 / 256))))

void textbook_forward_n(size_t count, const double *restrict lat, const double *restrict lon,
                        double *restrict northing, double *restrict easting)
{
    for (size_t i = 0; i < count; i++) {
        const double phi = lat[i] * DEGREE, sine = sin(phi), cosine = sin(M_PI_2 - phi);
        const double normal = A / sqrt(1 - E2 * sine * sine), tangent = sine / cosine;
        const double t = tangent * tangent, c = SECOND * cosine * cosine;
        const double w = (lon[i] - 3) * DEGREE * cosine, w2 = w * w;
        const double arc = M0 * phi - A * E2 * (3. / 8 + E2 * (3. / 32 + E2 * 45 / 1024)) * sin(2 * phi)
                           + A * E2 * E2 * (15. / 256 + E2 * 45 / 1024) * sin(4 * phi)
                           - A * E2 * E2 * E2 * 35 / 3072 * sin(6 * phi);
        easting[i] = 5e5 + K0 * normal * w * (1 + w2 * ((1 - t + c) / 6 + w2 * (5 - 18 * t + t * t + 72 * c - 58 * SECOND) / 120));
        northing[i] = K0 * (arc + normal * tangent * w2 * (0.5 + w2 * ((5 - t + 9 * c + 4 * c * c) / 24
                            + w2 * (61 - 58 * t + t * t + 600 * c - 330 * SECOND) / 720)));
    }
}

void textbook_inverse_n(size_t count, const double *restrict northing, const double *restrict easting,
                        double *restrict lat, double *restrict lon)
{
    for (size_t i = 0; i < count; i++) {
        const double mu = northing[i] / (K0 * M0);
        const double foot = mu + N * (1.5 - N * N * 27 / 32) * sin(2 * mu) + N * N * 21 / 16 * sin(4 * mu)
                            + N * N * N * 151 / 96 * sin(6 * mu);
        const double sine = sin(foot), cosine = sin(M_PI_2 - foot), root = 1 - E2 * sine * sine, tangent = sine / cosine;
        const double t = tangent * tangent, c = SECOND * cosine * cosine;
        const double d = (easting[i] - 5e5) * sqrt(root) / (K0 * A), d2 = d * d;
        lat[i] = (foot - tangent * root / (1 - E2) * d2 * (0.5 - d2 * ((5 + 3 * t + 10 * c - 4 * c * c - 9 * SECOND) / 24
                  - d2 * (61 + 90 * t + 298 * c + 45 * t * t - 252 * SECOND - 3 * c * c) / 720))) / DEGREE;
        lon[i] = 3 + d * (1 - d2 * ((1 + 2 * t + c) / 6 - d2 * (5 - 2 * c + 28 * t - 3 * c * c + 8 * SECOND + 24 * t * t) / 120))
                     / (cosine * DEGREE);
    }
}
