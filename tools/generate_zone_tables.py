#!/usr/bin/env python3
"""Print src/engine/zone_tables.rs: the map near the central meridian as polynomials.

Each result is written as a known leading part times a polynomial in two variables, whose
coefficients are polynomials in the third flattening n. The fit is by least squares at Chebyshev
nodes, weighted by what the error does on the ground. Terms are dropped, least useful first, as
long as the tolerance is met. src/engine/zone.rs has the forms.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import mpmath as mp
from fitting import chebyshev_nodes, chebyshev_series, economise, rust_list

mp.mp.dps = 70
LARGEST_N = 1 / (2 * mp.mpf(290) - 1)
LARGEST_LONGITUDE = mp.radians(4)
LARGEST_SLANT = mp.mpf("0.0705")
N_NODES = 9
# In radians or as a ratio. 2.5e-17 is 0.16 nm on the Earth.
TOLERANCES = {"NORTH": 2.5e-17, "EAST": 2.5e-17, "SCALE": 1e-15, "CONVERGENCE": 2e-15}

Term = tuple[int, int]  # the powers of the outer and of the inner variable


@dataclass
class Sample:
    outer: mp.mpf
    inner: mp.mpf
    values: list[mp.mpf]  # one for each of TOLERANCES
    weights: list[mp.mpf]


class Ellipsoid:
    """With a = 1. The meridian arc of a complex latitude is the projection."""

    def __init__(self, n: mp.mpf) -> None:
        self.m = 4 * n / (1 + n) ** 2
        self.radius = mp.ellipe(self.m) * 2 / mp.pi

    def w(self, lat: mp.mpc) -> mp.mpc:
        return mp.sqrt(1 - self.m * mp.sin(lat) ** 2)

    def arc(self, lat: mp.mpc) -> mp.mpc:
        return mp.ellipe(lat, self.m) - self.m * mp.sin(lat) * mp.cos(lat) / self.w(lat)

    def isometric(self, lat: mp.mpc) -> mp.mpc:
        e = mp.sqrt(self.m)
        return mp.atanh(mp.sin(lat)) - e * mp.atanh(e * mp.sin(lat))

    def latitude(self, psi: mp.mpc) -> mp.mpc:
        e, t = mp.sqrt(self.m), psi
        for _ in range(20):
            t = psi + e * mp.atanh(e * mp.tanh(t))
        return mp.asin(mp.tanh(t))

    def factors(self, lat: mp.mpf, complex_lat: mp.mpc) -> tuple[mp.mpf, mp.mpf]:
        slope = mp.cos(complex_lat) / self.w(complex_lat)
        return abs(slope) * self.w(lat) / mp.cos(lat), -mp.arg(slope)


def forward_sample(ellipsoid: Ellipsoid, outer: mp.mpf, inner: mp.mpf) -> Sample:
    lon, cos, sin = mp.sqrt(outer), mp.sqrt(inner), mp.sqrt(1 - inner)
    lat = mp.acos(cos)
    complex_lat = ellipsoid.latitude(mp.mpc(ellipsoid.isometric(lat), lon))
    z = ellipsoid.arc(complex_lat)
    scale, convergence = ellipsoid.factors(lat, complex_lat)
    across = lon * cos
    rests = [z.real - ellipsoid.radius * lat, z.imag, scale - 1, convergence - lon * sin]
    leads = [sin * cos, across, across**2, lon * sin * across**2]
    return Sample(outer, inner, [r / lead for r, lead in zip(rests, leads, strict=True)], leads)


def inverse_sample(ellipsoid: Ellipsoid, outer: mp.mpf, inner: mp.mpf) -> Sample:
    slant, cos, sin = mp.sqrt(outer), mp.sqrt(inner), mp.sqrt(1 - inner)
    zeta = mp.mpc(mp.acos(cos), slant * cos)
    complex_lat = zeta
    for _ in range(4):
        miss = ellipsoid.arc(complex_lat) - ellipsoid.radius * zeta
        complex_lat -= miss * ellipsoid.w(complex_lat) ** 3 / (1 - ellipsoid.m)
    psi = ellipsoid.isometric(complex_lat)
    lat = ellipsoid.latitude(psi.real)
    scale, convergence = ellipsoid.factors(lat, complex_lat)
    rests = [lat - zeta.real, psi.imag, scale - 1, convergence]
    leads = [sin * cos, slant, zeta.imag**2, slant * sin]
    # Near the pole a longitude matters little on the ground, but it should still have its digits.
    weights = [leads[0], slant * max(cos, mp.mpf("0.1")), leads[2], leads[3]]
    return Sample(outer, inner, [r / lead for r, lead in zip(rests, leads, strict=True)], weights)


def fit(samples: Sequence[Sample], result: int, terms: Sequence[Term]) -> tuple[list[mp.mpf], mp.mpf]:
    """The coefficients of these terms, and the largest weighted error."""
    columns = [[s.weights[result] * s.outer**j * s.inner**i for s in samples] for j, i in terms]
    target = [s.weights[result] * s.values[result] for s in samples]
    gram = mp.matrix([[mp.fdot(a, b) for a in columns] for b in columns])
    solution = list(mp.cholesky_solve(gram, mp.matrix([mp.fdot(a, target) for a in columns])))
    rows = zip(zip(*columns, strict=True), target, strict=True)
    return solution, max(abs(mp.fdot(row, solution) - value) for row, value in rows)


def terms_of(shape: Sequence[int]) -> list[Term]:
    return [(j, i) for j, length in enumerate(shape) for i in range(length)]


def choose_shape(samples: Sequence[Sample], result: int, tolerance: float) -> list[int]:
    """The length of each row: start from a block that is ample, and drop what is not missed."""
    shape = [7] * 6
    if fit(samples, result, terms_of(shape))[1] > tolerance:
        raise ArithmeticError("the block of terms is too small")
    while True:
        shorter = [[*shape[:j], length - 1, *shape[j + 1 :]] for j, length in enumerate(shape) if length]
        error, best = min((fit(samples, result, terms_of(trial))[1], trial) for trial in shorter)
        if error > tolerance:
            return [length for length in shape if length]
        shape = best


def print_tables(prefix: str, sample: Callable[[Ellipsoid, mp.mpf, mp.mpf], Sample], reach: mp.mpf) -> None:
    points = [(o, i) for o in chebyshev_nodes(reach**2, 8) for i in chebyshev_nodes(mp.mpf(1), 14)]
    ellipsoids = [Ellipsoid(n) for n in chebyshev_nodes(LARGEST_N, N_NODES)]
    by_n = [[sample(ellipsoid, *point) for point in points] for ellipsoid in ellipsoids]
    for result, (name, tolerance) in enumerate(TOLERANCES.items()):
        shape = choose_shape(by_n[0], result, tolerance)
        terms = terms_of(shape)
        fits = [fit(samples, result, terms) for samples in by_n]
        if max(error for _, error in fits) > tolerance:
            raise ArithmeticError(f"{prefix}_{name} misses its tolerance on a rounder ellipsoid")
        print(f"\npub const {prefix}_{name}: Table<{len(terms)}> = Table {{")
        print(f"    rows: &{shape},\n    terms: [")
        for index, (j, _) in enumerate(terms):
            series = chebyshev_series([solution[index] for solution, _ in fits])
            kept = [k + 1 for k, c in enumerate(series) if abs(c) * reach ** (2 * j) > 1e-19]
            print(f"        &{rust_list(economise(series, LARGEST_N, max(kept, default=1)))},")
        print("    ],\n};")


def main() -> None:
    print("//! Generated by tools/generate_zone_tables.py.\n\nuse super::zone::Table;")
    print_tables("FORWARD", forward_sample, LARGEST_LONGITUDE)
    print_tables("INVERSE", inverse_sample, LARGEST_SLANT)


if __name__ == "__main__":
    main()
