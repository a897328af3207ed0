"""Polynomial fits for the coefficient generators."""

from collections.abc import Sequence

import mpmath as mp


def chebyshev_nodes(upper: mp.mpf, count: int) -> list[mp.mpf]:
    """The nodes in (0, upper) at which `economise` wants its samples."""
    return [upper * (1 + mp.cospi((i + mp.mpf(0.5)) / count)) / 2 for i in range(count)]


def chebyshev_series(samples: Sequence[mp.mpf]) -> list[mp.mpf]:
    """Chebyshev coefficients of a function sampled at `chebyshev_nodes`."""
    count = len(samples)
    return [
        mp.fsum(y * mp.cospi(k * (i + mp.mpf(0.5)) / count) for i, y in enumerate(samples)) * (2 if k else 1) / count
        for k in range(count)
    ]


def economise(series: Sequence[mp.mpf], upper: mp.mpf, terms: int) -> list[float]:
    """The first `terms` of a Chebyshev series on (0, upper) as powers, lowest first."""
    total = [mp.mpf(0)] * terms
    # T(-1) = T(1) starts the three-term recurrence.
    previous, current = [mp.mpf(-1), 2 / upper], [mp.mpf(1)]
    for coefficient in series[:terms]:
        following = [mp.mpf(0)] * (len(current) + 1)
        for power, value in enumerate(current):
            total[power] += coefficient * value
            following[power] -= 2 * value
            following[power + 1] += 4 * value / upper
        for power, value in enumerate(previous):
            following[power] -= value
        previous, current = current, following
    return [float(value) for value in total]


def rust_list(values: Sequence[float]) -> str:
    return "[" + ", ".join(repr(value) for value in values) + "]"
