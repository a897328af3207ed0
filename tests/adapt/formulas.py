"""The mathematics of old routines, as lines in the subset of Python that languages.py translates.

A forward formula takes `phi` and `dl`, the longitude from the meridian, to `x` and `y` in metres from the origin;
an inverse goes back. All may read the ellipsoid's `a` and `e2`, and the central scale `k0`.
"""

import math

from conventions import ELLIPSOIDS, Conventions

# Krüger's coefficients: a row for each harmonic, a column for each power of n.
ALPHA = [["n / 2", "- 2 * n**2 / 3", "+ 5 * n**3 / 16", "+ 41 * n**4 / 180"]]
ALPHA += [["13 * n**2 / 48", "- 3 * n**3 / 5", "+ 557 * n**4 / 1440"]]
ALPHA += [["61 * n**3 / 240", "- 103 * n**4 / 140"], ["49561 * n**4 / 161280"]]
BETA = [["n / 2", "- 2 * n**2 / 3", "+ 37 * n**3 / 96", "- n**4 / 360"]]
BETA += [["n**2 / 48", "+ n**3 / 15", "- 437 * n**4 / 1440"]]
BETA += [["17 * n**3 / 480", "- 37 * n**4 / 840"], ["4397 * n**4 / 161280"]]

THIRD_FLATTENING = "n = e2 / (1 + sqrt(1 - e2))**2"
RECTIFYING_RADIUS = "radius = a / (1 + n) * (1 + n**2 / 4 + n**4 / 64)"


def project(c: Conventions, forward: bool) -> list[str]:
    if c.projection != "transverse":
        other = {"lambert": cone, "polar": cone, "oblique": oblique_stereographic, "mercator": mercator}
        return ["e = sqrt(e2)", *other[c.projection](c, forward)]
    if c.series.startswith("krueger"):
        return krueger(c, forward)
    lines = [THIRD_FLATTENING, RECTIFYING_RADIUS]
    if c.series != "redfearn":
        sixth = " - 5 * e2**3 / 256" if c.series == "snyder" else ""
        lines = [f"radius = a * (1 - e2 / 4 - 3 * e2**2 / 64{sixth})"]
    if c.origin.lat0:
        lines += [f"phi0 = {math.radians(c.origin.lat0)}", f"arc0 = {meridian_arc(c, 'phi0')}"]
    return lines + (power_series(c) if forward else footpoint(c) + inverse_power_series(c))


def meridian_arc(c: Conventions, phi: str) -> str:
    if c.series == "short":
        return (
            f"radius * {phi} - a * ((3 * e2 / 8 + 3 * e2**2 / 32) * sin(2 * {phi}) - 15 * e2**2 / 256 * sin(4 * {phi}))"
        )
    if c.series == "snyder":
        return (
            f"radius * {phi} - a * ((3 * e2 / 8 + 3 * e2**2 / 32 + 45 * e2**3 / 1024) * sin(2 * {phi})"
            f" - (15 * e2**2 / 256 + 45 * e2**3 / 1024) * sin(4 * {phi}) + 35 * e2**3 / 3072 * sin(6 * {phi}))"
        )
    return (
        f"radius * {phi} - a / (1 + n) * (1.5 * (n - n**3 / 8) * sin(2 * {phi})"
        f" - 0.9375 * (n**2 - n**4 / 4) * sin(4 * {phi})"
        f" + 35 * n**3 / 48 * sin(6 * {phi}) - 315 * n**4 / 512 * sin(8 * {phi}))"
    )


def curvature(phi: str) -> list[str]:
    return [f"nu = a / sqrt(1 - e2 * sin({phi})**2)", f"t = tan({phi})**2", f"h = e2 / (1 - e2) * cos({phi})**2"]


def power_series(c: Conventions) -> list[str]:
    x = "w + (1 - t + h) * w**3 / 6"
    y = "w**2 / 2 + (5 - t + 9 * h + 4 * h**2) * w**4 / 24"
    if c.series != "short":
        x += " + (5 - 18 * t + t**2 + 14 * h - 58 * t * h) * w**5 / 120"
        y += " + (61 - 58 * t + t**2 + 270 * h - 330 * t * h) * w**6 / 720"
    if c.series == "redfearn":
        x += " + (61 - 479 * t + 179 * t**2 - t**3) * w**7 / 5040"
        y += " + (1385 - 3111 * t + 543 * t**2 - t**3) * w**8 / 40320"
    return [
        *curvature("phi"),
        "w = dl * cos(phi)",
        f"arc = {meridian_arc(c, 'phi')}",
        f"x = k0 * nu * ({x})",
        f"y = k0 * (arc {'- arc0' if c.origin.lat0 else ''} + nu * tan(phi) * ({y}))",
    ]


def footpoint(c: Conventions) -> list[str]:
    lines = [f"arc = y / k0 {'+ arc0' if c.origin.lat0 else ''}", "foot = arc / radius"]
    if c.iterated:
        return [*lines, "for i_step in range(6):", f"    foot = foot + (arc - ({meridian_arc(c, 'foot')})) / radius"]
    terms = "(1.5 * n - 27 * n**3 / 32) * sin(2 * foot) + (21 * n**2 / 16 - 55 * n**4 / 32) * sin(4 * foot)"
    if c.series != "short":
        terms += " + 151 * n**3 / 96 * sin(6 * foot) + 1097 * n**4 / 512 * sin(8 * foot)"
    return [*lines, *([] if c.series == "redfearn" else [THIRD_FLATTENING]), f"foot = foot + ({terms})"]


def inverse_power_series(c: Conventions) -> list[str]:
    down = "w**2 / 2 - (5 + 3 * t + h - 4 * h**2 - 9 * t * h) * w**4 / 24"
    across = "w - (1 + 2 * t + h) * w**3 / 6"
    if c.series != "short":
        down += " + (61 + 90 * t + 45 * t**2 + 46 * h - 252 * t * h) * w**6 / 720"
        across += " + (5 + 28 * t + 24 * t**2 + 6 * h + 8 * t * h) * w**5 / 120"
    if c.series == "redfearn":
        down += " - (1385 + 3633 * t + 4095 * t**2 + 1575 * t**3) * w**8 / 40320"
        across += " - (61 + 662 * t + 1320 * t**2 + 720 * t**3) * w**7 / 5040"
    return [
        *curvature("foot"),
        "w = x / (k0 * nu)",
        f"phi = foot - (1 + h) * tan(foot) * ({down})",
        f"dl = ({across}) / cos(foot)",
    ]


def isometric(phi: str) -> str:
    return f"log(tan({math.pi / 4} + {phi} / 2)) - e / 2 * log((1 + e * sin({phi})) / (1 - e * sin({phi})))"


def conformal(phi: str) -> str:
    return f"atan(sinh({isometric(phi)}))"


def latitude_from_isometric(psi: str) -> list[str]:
    return [
        f"psi = {psi}",
        "phi = atan(sinh(psi))",
        "for i_step in range(7):",
        "    phi = atan(sinh(psi + e / 2 * log((1 + e * sin(phi)) / (1 - e * sin(phi)))))",
    ]


def latitude_from_conformal(c: Conventions) -> list[str]:
    if c.iterated or c.projection != "transverse":
        return latitude_from_isometric(f"log(tan({math.pi / 4} + chi / 2))")
    line = (
        "phi = chi + ((2 * n - 2 * n**2 / 3 - 2 * n**3 + 116 * n**4 / 45) * sin(2 * chi)"
        " + (7 * n**2 / 3 - 8 * n**3 / 5 - 227 * n**4 / 45) * sin(4 * chi)"
        " + (56 * n**3 / 15 - 136 * n**4 / 35) * sin(6 * chi) + 4279 * n**4 / 630 * sin(8 * chi))"
    )
    return [line]


def krueger(c: Conventions, forward: bool) -> list[str]:
    order = int(c.series[-1])

    def coefficients(name: str, rows: list[list[str]]) -> list[str]:
        return [f"{name}{j + 1} = {' '.join(rows[j][: order - j])}" for j in range(order)]

    def harmonics(term: str) -> str:
        return " + ".join(term.format(j=j, k=2 * j) for j in range(1, order + 1))

    lines = ["e = sqrt(e2)", THIRD_FLATTENING, RECTIFYING_RADIUS]
    if forward or c.origin.lat0:
        lines += coefficients("alpha", ALPHA)
    if c.origin.lat0:
        lines += [f"phi0 = {math.radians(c.origin.lat0)}", f"chi = {conformal('phi0')}"]
        lines += [f"xi0 = chi + ({harmonics('alpha{j} * sin({k} * chi)')})"]
    if forward:
        return lines + [
            f"chi = {conformal('phi')}",
            "xi = atan2(sin(chi), cos(chi) * cos(dl))",
            "w = cos(chi) * sin(dl)",
            "eta = log((1 + w) / (1 - w)) / 2",
            f"x = k0 * radius * (eta + ({harmonics('alpha{j} * cos({k} * xi) * sinh({k} * eta)')}))",
            f"xi = xi + ({harmonics('alpha{j} * sin({k} * xi) * cosh({k} * eta)')})",
            f"y = k0 * radius * (xi {'- xi0' if c.origin.lat0 else ''})",
        ]
    return lines + [
        *coefficients("beta", BETA),
        f"xi = y / (k0 * radius) {'+ xi0' if c.origin.lat0 else ''}",
        "eta = x / (k0 * radius)",
        f"u = xi - ({harmonics('beta{j} * sin({k} * xi) * cosh({k} * eta)')})",
        f"v = eta - ({harmonics('beta{j} * cos({k} * xi) * sinh({k} * eta)')})",
        "dl = atan2(sinh(v), cos(u))",
        "chi = atan2(sin(u), sqrt(sinh(v)**2 + cos(u)**2))",
        *latitude_from_conformal(c),
    ]


def scale_and_convergence(c: Conventions) -> list[str]:
    """Sets `k` and `gamma`, as far as they are wanted."""
    formulas = {
        "scale": "k = k0 * (1 + (1 + h) * w**2 / 2 + (5 - 4 * t + 14 * h - 28 * t * h) * w**4 / 24)",
        "convergence": "gamma = dl * sin(phi) * (1 + (1 + 3 * h + 2 * h**2) * w**2 / 3 + (2 - t) * w**4 / 15)",
    }
    return [*curvature("phi")[1:], "w = dl * cos(phi)", *(formulas[extra] for extra in c.extras)] if c.extras else []


def mercator(c: Conventions, forward: bool) -> list[str]:
    if forward:
        return ["x = k0 * a * dl", f"y = k0 * a * ({isometric('phi')})"]
    return ["dl = x / (k0 * a)", *latitude_from_isometric("y / (k0 * a)")]


def cone(c: Conventions, forward: bool) -> list[str]:
    """Lambert's conformal cone on one parallel, and its limit, the polar stereographic."""
    if c.projection == "polar":
        lines = ["s = 1.0", "r0 = 0.0", "equator = 2 * a * k0 / sqrt((1 + e)**(1 + e) * (1 - e)**(1 - e))"]
    else:
        lines = [
            f"phi0 = {math.radians(c.origin.lat0)}",
            "s = sin(phi0)",
            "r0 = k0 * a / sqrt(1 - e2 * s**2) / tan(phi0)",
            f"equator = r0 * exp(s * ({isometric('phi0')}))",
        ]
    if forward:
        return [
            *lines,
            f"r = equator * exp(-s * ({isometric('phi')}))",
            "x = r * sin(s * dl)",
            "y = r0 - r * cos(s * dl)",
        ]
    lines += ["r = sqrt(x**2 + (r0 - y)**2)", "dl = atan2(x, r0 - y) / s"]
    return lines + latitude_from_isometric("log(equator / r) / s")


def oblique_stereographic(c: Conventions, forward: bool) -> list[str]:
    lines = [
        f"phi0 = {math.radians(c.origin.lat0)}",
        f"chi0 = {conformal('phi0')}",
        "diameter = 2 * k0 * a * cos(phi0) / sqrt(1 - e2 * sin(phi0)**2) / cos(chi0)",
    ]
    if forward:
        return lines + [
            f"chi = {conformal('phi')}",
            "r = diameter / (1 + sin(chi0) * sin(chi) + cos(chi0) * cos(chi) * cos(dl))",
            "x = r * cos(chi) * sin(dl)",
            "y = r * (cos(chi0) * sin(chi) - sin(chi0) * cos(chi) * cos(dl))",
        ]
    return lines + [
        "u = x / diameter",
        "v = y / diameter",
        "w = 1 - u**2 - v**2",
        "chi = asin((w * sin(chi0) + 2 * v * cos(chi0)) / (2 - w))",
        "dl = atan2(2 * u, w * cos(chi0) - 2 * v * sin(chi0))",
        *latitude_from_conformal(c),
    ]


def datum_shift(c: Conventions, forward: bool) -> list[str]:
    """Moves `phi` and `lam` to the grid's datum, or back."""
    if not c.datum:
        return []
    sign = 1 if forward else -1
    lines = [f"{name} = {sign * metres}" for name, metres in zip(("dx", "dy", "dz"), c.shift, strict=True)]
    axis, inv_f = ELLIPSOIDS["WGS 84"]
    outer = (axis, round((2 - 1 / inv_f) / inv_f, 14)) if c.from_wgs84 else ("a", "e2")
    (a1, e1), (a2, e2) = (outer, ("a", "e2"))[::sign]
    lines += [f"a_from = {a1}", f"e2_from = {e1}", f"a_to = {a2}", f"e2_to = {e2}"]
    lines += ["nu = a_from / sqrt(1 - e2_from * sin(phi)**2)"]
    if c.datum == "molodensky":
        return lines + [
            "rho = nu * (1 - e2_from) / (1 - e2_from * sin(phi)**2)",
            "u = dz * cos(phi) - (dx * cos(lam) + dy * sin(lam)) * sin(phi)",
            "u = u + (a_to * e2_to - a_from * e2_from) / 2 * sin(2 * phi)",
            "lam = lam + (dy * cos(lam) - dx * sin(lam)) / (nu * cos(phi))",
            "phi = phi + u / rho",
        ]
    spin = sign * round(math.hypot(*c.shift) * 2e-8, 9)
    return lines + [
        "u = nu * cos(phi) * cos(lam)",
        "v = nu * cos(phi) * sin(lam)",
        f"spin = {spin}",
        "gx = dx + u - spin * v",
        "gy = dy + v + spin * u",
        "gz = dz + nu * (1 - e2_from) * sin(phi)",
        "lam = atan2(gy, gx)",
        "for i_step in range(5):",
        "    nu = a_to / sqrt(1 - e2_to * sin(phi)**2)",
        "    phi = atan2(gz + e2_to * nu * sin(phi), sqrt(gx**2 + gy**2))",
    ]
