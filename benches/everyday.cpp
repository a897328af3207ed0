// The shapes in which programs call: one point at a time, many zones, holes, records, short arrays.

#include <dlfcn.h>

#include <cstdlib>
#include <random>
#include <string>

#include <GeographicLib/TransverseMercator.hpp>
#include <widetm_gctp.h>

#include "timing.h"

extern "C" {
#include "../c_tests/fortran77.h"
// The preset specfem3d-6, as the Makefile compiles it.
void utm_geo_(double *lon, double *lat, double *easting, double *northing, const int *zone, const int *way);
// The preset calmet, and the series of textbook.f90 with the same arguments.
using Real4Forward = void(const float *lat, const float *lon, const int *zone, float *easting, float *northing, int *zone_used);
using Real4Inverse = void(const float *easting, const float *northing, const int *zone, const int *south, float *lat, float *lon);
Real4Forward ll2utm_, textbook_forward_;
Real4Inverse utm2ll_, textbook_inverse_;
// From row.toml.
void row_(const int *count, const float *lat, const float *lon, const int *zone, float *easting, float *northing);
// Those of textbook.c.
using Series = void(size_t count, const double *north, const double *east, double *first, double *second);
Series textbook_forward_n, textbook_inverse_n;
}

namespace {

constexpr size_t POINTS = 100000;
constexpr double B = A * (1 - F), MERIDIAN = 3;
constexpr int ZONE = 31;

std::mt19937_64 random_bits(1);

void require(bool holds, const char *what) {
    if (holds)
        return;
    std::fprintf(stderr, "%s\n", what);
    std::exit(1);
}

// Latitudes from 1 to 79 degrees, and longitudes within `reach` of the meridian.
Pair places(double meridian, double reach, double unit = 1) {
    std::uniform_real_distribution<double> lat(1, 79), lon(meridian - reach, meridian + reach);
    Pair points(POINTS);
    for (size_t i = 0; i < POINTS; i++)
        points.north[i] = unit * lat(random_bits), points.east[i] = unit * lon(random_bits);
    return points;
}

wtm_grid *utm_grid(int zone) {
    wtm_grid *grid;
    require(!wtm_grid_from_utm(A, F, zone, WTM_NORTH, 0, &grid), "no grid");
    return grid;
}

Pair out(POINTS);

// Calls convert(north, east, &north, &east) for each point.
template <class Convert>
Work each(const Pair &in, Convert convert) {
    return [&in, convert] {
        for (size_t i = 0; i < POINTS; i++)
            convert(in.north[i], in.east[i], &out.north[i], &out.east[i]);
    };
}

Work forward_array(const wtm_grid *grid, const Pair &in, size_t length = POINTS) {
    return [grid, &in, length] {
        for (size_t i = 0; i < POINTS; i += length)
            wtm_forward_n(grid, length, &in.north[i], &in.east[i], &out.north[i], &out.east[i], nullptr, nullptr);
    };
}

Work inverse_array(const wtm_grid *grid, const Pair &in, size_t length = POINTS) {
    return [grid, &in, length] {
        for (size_t i = 0; i < POINTS; i += length)
            wtm_inverse_n(grid, length, &in.north[i], &in.east[i], &out.north[i], &out.east[i], nullptr, nullptr);
    };
}

Work forward_singly(const wtm_grid *grid, const Pair &in) {
    return each(in, [=](double lat, double lon, double *north, double *east) {
        wtm_forward(grid, lat, lon, north, east, nullptr, nullptr);
    });
}

Work inverse_singly(const wtm_grid *grid, const Pair &in) {
    return each(in, [=](double north, double east, double *lat, double *lon) {
        wtm_inverse(grid, north, east, lat, lon, nullptr, nullptr);
    });
}

// A yardstick that computes something else would measure nothing.
void require_alike(const Work &ours, const Work &theirs, double tolerance) {
    ours();
    const Pair expected = out;
    theirs();
    for (size_t i = 0; i < POINTS; i++)
        require(std::hypot(out.north[i] - expected.north[i], out.east[i] - expected.east[i]) < tolerance, "a yardstick is off");
}

Pair projected(const wtm_grid *grid, const Pair &in) {
    forward_array(grid, in)();
    return out;
}

struct Gctp {
    decltype(&utmforint) forward_set_up, inverse_set_up;
    decltype(&utmfor) forward, inverse;

    Work forward_of(const Pair &radians) const {
        forward_set_up(A, B, 0.9996, ZONE);
        return each(radians, [*this](double lat, double lon, double *y, double *x) { forward(lon, lat, x, y); });
    }

    Work inverse_of(const Pair &grid) const {
        inverse_set_up(A, B, 0.9996, ZONE);
        return each(grid, [*this](double y, double x, double *lat, double *lon) { inverse(x, y, lon, lat); });
    }

    Work in_two_zones_by_turns(const Pair &radians) const {
        return [*this, &radians] {
            for (size_t i = 0; i < POINTS; i++) {
                forward_set_up(A, B, 0.9996, ZONE + i % 2);
                forward(radians.east[i] + 6 * DEGREE * (i % 2), radians.north[i], &out.east[i], &out.north[i]);
            }
        };
    }
};

// The program is linked with the drop-in, so the original is loaded apart. Its reports are turned off.
Gctp original_gctp() {
    void *library = dlopen("libgctp.so", RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    require(library, "libgctp.so is missing");
    const auto find = [=](const char *name) { return dlsym(library, name); };
    reinterpret_cast<long (*)(long, long, char *, char *)>(find("init"))(-1, -1, nullptr, nullptr);
    using SetUp = decltype(&utmforint);
    using Convert = decltype(&utmfor);
    return {SetUp(find("utmforint")), SetUp(find("utminvint")), Convert(find("utmfor")), Convert(find("utminv"))};
}

void single_calls(const wtm_grid *grid) {
    const Gctp ours{utmforint, utminvint, utmfor, utminv}, theirs = original_gctp();
    const Pair degrees = places(MERIDIAN, 3), radians = places(MERIDIAN, 3, DEGREE), planar = projected(grid, degrees);
    const Work their_forward = theirs.forward_of(radians);
    print_heading("Single calls");
    race("utmfor", ours.forward_of(radians), "GCTP's utmfor", their_forward, POINTS);
    race("wtm_forward", forward_singly(grid, degrees), "GCTP's utmfor", their_forward, POINTS);
    race("wtm_inverse", inverse_singly(grid, planar), "GCTP's utminv", theirs.inverse_of(planar), POINTS);
    race("utminv", ours.inverse_of(planar), "GCTP's utminv", theirs.inverse_of(planar), POINTS);
    race("wtm_utm_forward, zone chosen", each(degrees, [](double lat, double lon, double *north, double *east) {
        int zone, hemisphere;
        wtm_utm_forward(A, F, WTM_ZONE_AUTO, WTM_HEMISPHERE_AUTO, lat, lon, &zone, &hemisphere, north, east, nullptr, nullptr);
    }), "GCTP's utmfor", their_forward, POINTS);
    race("wtm_utm_inverse", each(planar, [](double north, double east, double *lat, double *lon) {
        wtm_utm_inverse(A, F, ZONE, WTM_NORTH, north, east, lat, lon, nullptr, nullptr);
    }), "GCTP's utminv", theirs.inverse_of(planar), POINTS);
    race("utmforint then utmfor, two zones by turns", ours.in_two_zones_by_turns(radians), "the same in GCTP",
         theirs.in_two_zones_by_turns(radians), POINTS);

    race("utm_geo from widetm adapt", each(degrees, [](double lat, double lon, double *north, double *east) {
        const int way = 0;
        utm_geo_(&lon, &lat, east, north, &ZONE, &way);
    }), "wtm_adapted", each(degrees, [](double lat, double lon, double *north, double *east) {
        static const double numbers[] = {A, F, 1, 1};
        int zone[] = {ZONE, WTM_NORTH, 0};
        double results[4];
        wtm_adapted(WTM_ADAPTED_UTM, numbers, zone, lat, lon, results);
        *north = results[0], *east = results[1];
    }), POINTS);

    const GeographicLib::TransverseMercator series(A, F, 1);
    const Pair offsets = places(0, 3, DEGREE);
    const Work stuifbergen = each(offsets, [](double lat, double lon, double *north, double *east) {
        double scale, convergence;
        gp2gksc_(&A, &F, &lat, &lon, north, east, &scale, &convergence);
    });
    stuifbergen();
    const Pair unscaled = out;
    race("gp2gksc_", stuifbergen, "GeographicLib's series", each(degrees, [&](double lat, double lon, double *north, double *east) {
        series.Forward(MERIDIAN, lat, lon, *east, *north);
    }), POINTS);
    race("gk2gp_", each(unscaled, [](double north, double east, double *lat, double *lon) {
        gk2gp_(&A, &F, &north, &east, lat, lon);
    }), "GeographicLib's series", each(unscaled, [&](double north, double east, double *lat, double *lon) {
        series.Reverse(0, east, north, *lat, *lon);
    }), POINTS);
}

Work forward_in_real4(const Pair &degrees, Real4Forward *routine) {
    return each(degrees, [=](float lat, float lon, double *north, double *east) {
        const int chosen = 0;
        int zone;
        float easting, northing;
        routine(&lat, &lon, &chosen, &easting, &northing, &zone);
        *north = northing, *east = easting;
    });
}

Work inverse_in_real4(const Pair &kilometres, Real4Inverse *routine) {
    return each(kilometres, [=](float northing, float easting, double *north, double *east) {
        const int south = 0;
        float lat, lon;
        routine(&easting, &northing, &ZONE, &south, &lat, &lon);
        *north = lat, *east = lon;
    });
}

void replaced_routines(const wtm_grid *grid) {
    const Pair degrees = places(MERIDIAN, 2.999), planar = projected(grid, degrees);
    const Work forward = forward_in_real4(degrees, ll2utm_), their_forward = forward_in_real4(degrees, textbook_forward_);
    require_alike(forward, their_forward, 0.01);
    const Pair kilometres = out;
    const Work inverse = inverse_in_real4(kilometres, utm2ll_), their_inverse = inverse_in_real4(kilometres, textbook_inverse_);
    require_alike(inverse, their_inverse, 1e-3);
    print_heading("A replaced routine");
    race("the preset calmet, forward", forward, "the series in REAL*4", their_forward, POINTS);
    race("the same", forward, "wtm_forward", forward_singly(grid, degrees), POINTS);
    race("the preset calmet, inverse", inverse, "the series in REAL*4", their_inverse, POINTS);
    race("the same", inverse, "wtm_inverse", inverse_singly(grid, planar), POINTS);

    const std::vector<float> lat(degrees.north.begin(), degrees.north.end()), lon(degrees.east.begin(), degrees.east.end());
    std::vector<float> easting(POINTS), northing(POINTS);
    const int count = POINTS, chosen = 0;
    race("its forward, adapted for arrays", [&] {
        row_(&count, lat.data(), lon.data(), &chosen, easting.data(), northing.data());
    }, "the series in REAL*4", their_forward, POINTS);
    require(std::hypot(northing.back() - kilometres.north.back(), easting.back() - kilometres.east.back()) < 0.01, "the arrays are off");
}

void short_arrays(const wtm_grid *grid) {
    const Pair degrees = places(MERIDIAN, 3), planar = projected(grid, degrees);
    print_heading("Short arrays");
    for (const size_t length : {1, 2, 4, 8, 16}) {
        const std::string name = "arrays of " + std::to_string(length);
        race(name.c_str(), forward_array(grid, degrees, length), "wtm_forward", forward_singly(grid, degrees), POINTS);
        race("the same, inverse", inverse_array(grid, planar, length), "wtm_inverse", inverse_singly(grid, planar), POINTS);
    }
}

void against_vectorised_series(const wtm_grid *grid) {
    const Pair degrees = places(MERIDIAN, 3), planar = projected(grid, degrees);
    const auto of = [](Series *series, const Pair &in) -> Work {
        return [series, &in] { series(POINTS, in.north.data(), in.east.data(), out.north.data(), out.east.data()); };
    };
    const Work forward = forward_array(grid, degrees), inverse = inverse_array(grid, planar);
    require_alike(forward, of(textbook_forward_n, degrees), 2e-3);
    require_alike(inverse, of(textbook_inverse_n, planar), 1e-6);
    print_heading("The plain array");
    race("wtm_forward_n", forward, "the series under -Ofast", of(textbook_forward_n, degrees), POINTS);
    race("wtm_inverse_n", inverse, "the series under -Ofast", of(textbook_inverse_n, planar), POINTS);
}

void arrays(const wtm_grid *grid) {
    const Pair zone = places(MERIDIAN, 3), globe = places(0, 180), nation = places(MERIDIAN, 10);
    const auto row = [&](const char *name, const Work &work) {
        race(name, work, "our plain forward array", forward_array(grid, zone), POINTS);
    };
    print_heading("Arrays");

    std::vector<int> zones(POINTS), hemispheres(POINTS);
    row("wtm_utm_forward_n, longitudes all round the globe", [&] {
        wtm_utm_forward_n(A, F, WTM_ZONE_AUTO, WTM_HEMISPHERE_AUTO, POINTS, globe.north.data(), globe.east.data(),
                          zones.data(), hemispheres.data(), out.north.data(), out.east.data(), nullptr, nullptr);
    });
    wtm_utm_forward_n(A, F, WTM_ZONE_AUTO, WTM_HEMISPHERE_AUTO, POINTS, globe.north.data(), globe.east.data(), nullptr,
                      nullptr, out.north.data(), out.east.data(), nullptr, nullptr);
    const Pair in_own_zones = out;
    row("wtm_utm_inverse_n of those", [&] {
        wtm_utm_inverse_n(A, F, POINTS, zones.data(), hemispheres.data(), in_own_zones.north.data(),
                          in_own_zones.east.data(), out.north.data(), out.east.data(), nullptr, nullptr);
    });

    row("a national grid, within 10 degrees", forward_array(grid, nation));
    const Pair national = projected(grid, nation);
    row("the same, inverse", inverse_array(grid, national));

    Pair with_holes = zone;
    for (double &lat : with_holes.north)
        if (std::bernoulli_distribution(0.3)(random_bits))
            lat = NAN;
    row("30% of the latitudes NaN, at random", forward_array(grid, with_holes));

    Column records(2 * POINTS), results(2 * POINTS);
    for (size_t i = 0; i < POINTS; i++)
        records[2 * i] = zone.north[i], records[2 * i + 1] = zone.east[i];
    row("records, stride 16", [&] {
        wtm_forward_strided(grid, POINTS, &records[0], &records[1], 16, &results[0], &results[1], nullptr, nullptr, 16);
    });

    Pair cap = globe;
    for (double &lat : cap.north)
        lat = 84 + lat * 6 / 79;
    const Work to_cap = [&] {
        wtm_ups_forward_n(A, F, POINTS, cap.north.data(), cap.east.data(), hemispheres.data(), out.north.data(),
                          out.east.data(), nullptr, nullptr);
    };
    row("wtm_ups_forward_n", to_cap);
    to_cap();
    const Pair polar = out;
    row("wtm_ups_inverse_n of those", [&] {
        wtm_ups_inverse_n(A, F, POINTS, hemispheres.data(), polar.north.data(), polar.east.data(), out.north.data(),
                          out.east.data(), nullptr, nullptr);
    });

    const Pair planar = projected(grid, zone);
    const wtm_grid *next = utm_grid(ZONE + 1);
    row("wtm_transfer_n to the next zone", [&] {
        wtm_transfer_n(grid, next, POINTS, planar.north.data(), planar.east.data(), out.north.data(), out.east.data());
    });
}

}  // namespace

int main() {
    const wtm_grid *grid = utm_grid(ZONE);
    single_calls(grid);
    replaced_routines(grid);
    short_arrays(grid);
    against_vectorised_series(grid);
    arrays(grid);
}
