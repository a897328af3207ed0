"""Draws the conventions of an old routine at random."""

import math
from dataclasses import dataclass
from random import Random

RADIANS_IN = {"degree": math.pi / 180, "radian": 1.0, "grad": math.pi / 200, "arcsecond": math.pi / 648000}
METRES_IN = {"m": 1.0, "km": 1000.0, "ft": 0.3048, "us-ft": 1200 / 3937}

# The semi-major axis and the inverse flattening.
ELLIPSOIDS = {
    "WGS 84": (6378137.0, 298.257223563),
    "GRS 80": (6378137.0, 298.257222101),
    "WGS 72": (6378135.0, 298.26),
    "Clarke 1866": (6378206.4, 294.978698214),
    "Clarke 1880": (6378249.145, 293.465),
    "Hayford": (6378388.0, 297.0),
    "Bessel": (6377397.155, 299.1528128),
    "Airy": (6377563.396, 299.3249646),
    "Krassovsky": (6378245.0, 298.3),
    "Australian": (6378160.0, 298.25),
}


@dataclass(frozen=True)
class Origin:
    """A grid's constants, in degrees east and metres."""

    lat0: float = 0.0
    lon0: float = 0.0
    k0: float = 0.9996
    false_northing: float = 0.0
    false_easting: float = 500000.0


NATIONAL_GRIDS = [
    Origin(49.0, -2.0, 0.9996012717, -100000.0, 400000.0),
    Origin(53.5, -8.0, 1.000035, 250000.0, 200000.0),
    Origin(0.0, 173.0, 0.9996, 10000000.0, 1600000.0),
    Origin(0.0, 19.0, 0.9993, -5300000.0, 500000.0),
    Origin(38.0, 127.0, 1.0, 600000.0, 200000.0),
]

OTHER_PROJECTIONS = ["lambert", "polar", "oblique", "mercator"]


@dataclass
class Conventions:
    """What an old routine does, and how it is called. The defaults mean "none of that"."""

    language: str = ""  # fixed, free, module, c, c++
    real: int = 8
    double_inside: bool = True
    layout: str = ""  # forward, inverse, pair, switch
    switch: tuple[int, int] = (0, 1)  # forward, inverse; bools for a logical
    angle: str = "degree"
    west_positive: bool = False
    length: str = "m"

    projection: str = "transverse"
    series: str = ""  # short, snyder, redfearn, krueger3, krueger4
    iterated: bool = False

    ellipsoid_from: str = "fixed"  # fixed, table, branches, arguments
    shape: str = "inv_f"  # inv_f, f, e2, b
    ellipsoids: tuple[tuple[int, float, float], ...] = ()  # code, axis, shape

    grid: str = ""  # utm, strips, national, meridian
    origin: Origin = Origin()
    zone: str = ""  # input, zero_in_out, zero_used, chosen, band, text, fixed
    fixed_zone: int = 0
    strip_width: int = 6
    hemisphere: str = "north"  # north, south, latitude, sign, flag
    flag: str = ""  # south, north, minus_one, one: what the flag holds in the south, or "north" if true there
    edge_west: bool = False
    norway: bool = False
    padded_text: bool = True

    shared: str = ""  # the role that is a variable of the program
    own_module: bool = False  # whether that variable has a module to itself
    references: bool = False
    namespace: bool = False
    structs: str = ""  # value, pointer: how the input goes
    status: tuple[int, int] | None = None  # success, failure
    status_returned: bool = False
    extras: tuple[str, ...] = ()  # scale, convergence
    unused: str = ""  # its type
    misleading: bool = False

    datum: str = ""  # molodensky, helmert
    shift: tuple[float, float, float] = (0.0, 0.0, 0.0)
    from_wgs84: bool = False  # whether the shift changes the ellipsoid too

    @property
    def fortran(self) -> bool:
        return self.language in ("fixed", "free", "module")

    @property
    def chooses_zone(self) -> bool:
        return self.zone in ("zero_in_out", "zero_used", "chosen", "band", "text")


def pick(rng: Random, **weights: float) -> str:
    return rng.choices(list(weights), list(weights.values()))[0]


def transverse_mercator(rng: Random) -> Conventions:
    """A routine that should be learned."""
    c = Conventions()
    draw_basics(rng, c)
    draw_ellipsoids(rng, c, pick(rng, fixed=65, table=12, branches=10, arguments=13))
    draw_grid(rng, c, pick(rng, utm=62, strips=11, national=15, meridian=12))
    draw_interface(rng, c)
    return c


def impostor(rng: Random, number: int) -> Conventions:
    """A routine that must be refused. The kinds take turns, so that any six in a row from 0 hold them all."""
    c = Conventions()
    draw_basics(rng, c)
    draw_ellipsoids(rng, c, "fixed")
    kinds = ["molodensky", "helmert", *OTHER_PROJECTIONS, "helmert", "molodensky", "molodensky", "helmert"]
    turn, place = divmod(number, len(kinds))
    if kinds[place] in OTHER_PROJECTIONS:
        c.projection = kinds[place]
        draw_grid(rng, c, "national")
        lat0 = 90.0 if c.projection == "polar" else 0.0 if c.projection == "mercator" else rng.randint(25, 60)
        c.origin = Origin(float(lat0), c.origin.lon0, c.origin.k0, c.origin.false_northing, c.origin.false_easting)
    else:
        c.datum = kinds[place]
        c.layout = ["forward", "inverse", "pair", "switch"][(turn + place + place // 8) % 4]
        draw_grid(rng, c, ["utm", "national"][(turn + place + place // 6) % 2])
        draw_shift(rng, c, 5.0 if place == 0 else 5 * 60 ** rng.random())
    draw_interface(rng, c)
    if not c.datum:
        c.extras = ()
    return c


def draw_basics(rng: Random, c: Conventions) -> None:
    c.language = rng.choices(["fixed", "free", "module", "c", "c++"], [25, 15, 20, 22, 18])[0]
    c.real = 4 if rng.random() < 0.3 else 8
    c.double_inside = c.real == 8 or rng.random() < 0.4
    c.layout = pick(rng, forward=28, inverse=17, pair=33, switch=22)
    if rng.random() < 0.35:
        c.switch = rng.choice([(True, False), (False, True)])
    else:
        forward, inverse = rng.sample([-1, 0, 1, 2] if rng.random() < 0.8 else range(-2, 10), 2)
        c.switch = (forward, inverse)
    c.angle = pick(rng, degree=68, radian=26, grad=3, arcsecond=3)
    c.west_positive = rng.random() < 0.2
    c.length = rng.choices(list(METRES_IN), [68, 18, 7, 7])[0]
    c.series = pick(rng, short=15, snyder=35, redfearn=20, krueger3=12, krueger4=18)
    c.iterated = rng.random() < 0.4


def draw_ellipsoids(rng: Random, c: Conventions, source: str) -> None:
    c.ellipsoid_from = source
    c.shape = pick(rng, inv_f=40, e2=30, b=22, f=8 if source == "arguments" else 0)
    count = 1 if source == "fixed" else rng.randint(2, 6)
    names = ["WGS 84"] if count == 1 and rng.random() < 0.3 else rng.sample(list(ELLIPSOIDS), count)
    first = rng.choice([0, 1, 1])
    scattered = source == "branches" and rng.random() < 0.4
    codes = sorted(rng.sample(range(25), count)) if scattered else range(first, first + count)
    rounded = rng.random() < 0.25
    rows = []
    for code, name in zip(codes, names, strict=True):
        axis, inv_f = ELLIPSOIDS[name]
        f = 1 / inv_f
        shape = {"inv_f": inv_f, "f": f, "e2": f * (2 - f), "b": axis * (1 - f)}[c.shape]
        few, many = {"inv_f": (3, 9), "f": (9, 15), "e2": (8, 14), "b": (1, 4)}[c.shape]
        rows.append((code, round(axis, 0 if rounded else 3), round(shape, few if rounded else many)))
    c.ellipsoids = tuple(rows)


def draw_grid(rng: Random, c: Conventions, grid: str) -> None:
    c.grid = grid
    c.flag = pick(rng, south=45, north=20, minus_one=20, one=15)
    if grid == "utm":
        c.zone = pick(rng, input=36, zero_in_out=8, zero_used=10, chosen=18, band=8, text=10, fixed=10)
        c.fixed_zone = rng.randint(1, 60) if c.zone == "fixed" else 0
        if c.zone == "input":
            c.hemisphere = pick(rng, latitude=25, sign=35, flag=25, north=15)
        elif c.zone == "chosen":
            c.hemisphere = pick(rng, latitude=55, sign=30, north=15)
        elif c.zone == "fixed":
            c.hemisphere = pick(rng, latitude=25, flag=15, north=40, south=20)
        elif c.zone in ("band", "text"):
            c.hemisphere = "latitude"
        else:
            c.hemisphere = pick(rng, latitude=60, flag=20, north=20)
        c.edge_west = c.chooses_zone and rng.random() < 0.25
        c.norway = c.chooses_zone and rng.random() < 0.35
        c.padded_text = c.fortran or rng.random() < 0.3
    elif grid == "strips":
        c.origin = Origin(k0=1.0)
        c.zone = pick(rng, chosen=70, input=30)
        c.strip_width = rng.choice([3, 6])
        c.length = pick(rng, m=85, km=15)
    elif grid == "meridian":
        c.origin = Origin(k0=rng.choice([0.9996, 0.9999, 1.0]), false_easting=rng.choice([0.0, 500000.0, 500000.0]))
        c.hemisphere = pick(rng, north=60, latitude=25, flag=15)
    elif rng.random() < 0.4:
        c.origin = rng.choice(NATIONAL_GRIDS)
    else:
        # As in the state plane systems: whole tens of minutes, and a false origin that is round in its own unit.
        unit = 1.0 if c.length == "km" else METRES_IN[c.length]
        c.origin = Origin(
            lat0=rng.randint(-270, 360) / 6,
            lon0=rng.randint(-1020, 1020) / 6,
            k0=round(1 - 1 / rng.choice([2500, 10000, 15000, 17000, 30000, 40000]), 10),
            false_northing=rng.choice([0, 0, 100000, 250000, 1000000]) * unit,
            false_easting=rng.choice([150000, 200000, 500000, 700000, 2000000]) * unit,
        )


def draw_interface(rng: Random, c: Conventions) -> None:
    if rng.random() < 0.3:
        c.shared = "meridian" if c.grid == "meridian" else "zone" if (c.grid, c.zone) == ("utm", "input") else ""
    c.own_module = bool(c.shared) and c.language in ("free", "module") and rng.random() < 0.4
    if c.language == "c++":
        c.references = rng.random() < 0.65
        c.namespace = rng.random() < 0.4
    if not c.fortran and rng.random() < 0.2:
        c.structs = pick(rng, value=1, pointer=1)
    if rng.random() < 0.25:
        c.status = rng.choice([(0, 1), (0, 1), (0, -1), (1, 0)])
        c.status_returned = not c.fortran and rng.random() < 0.7
    if rng.random() < 0.18:
        c.extras = rng.choice([("scale",), ("convergence",), ("scale", "convergence")])
    if rng.random() < 0.12:
        c.unused = pick(rng, int=1, real=1)
    c.misleading = rng.random() < 0.25


def draw_shift(rng: Random, c: Conventions, metres: float) -> None:
    if metres < 25:
        # The rounding of 4-byte reals would hide so small a shift.
        c.real, c.double_inside = 8, True
    # Level at the grid's origin, since a vertical shift moves nothing on the map.
    lat, lon = math.radians(c.origin.lat0), math.radians(6 * c.fixed_zone - 183 if c.fixed_zone else c.origin.lon0)
    bearing = rng.uniform(0, math.tau)
    north, east = metres * math.cos(bearing), metres * math.sin(bearing)
    c.shift = (
        round(-north * math.sin(lat) * math.cos(lon) - east * math.sin(lon), 1),
        round(-north * math.sin(lat) * math.sin(lon) + east * math.cos(lon), 1),
        round(north * math.cos(lat), 1),
    )
    c.from_wgs84 = metres > 50 and rng.random() < 0.7
