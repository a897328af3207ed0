"""Chooses the calls that a program might make, and judges whether two sets of their results agree."""

import math
from dataclasses import dataclass
from random import Random

from conventions import METRES_IN, RADIANS_IN, Conventions
from languages import BANDS, Values
from old_routines import GEOGRAPHIC, PLANE, Routine, east, inputs, outputs, type_of

CALLS_EACH_WAY = 24
EARTH_RADIUS = 6.38e6
FLOAT_EPSILON = 2.0**-23
# Metres, within 3 degrees of the meridian: at least twice the worst seen. WGS 72 for WGS 84 moves points by 2.5.
SERIES_ERROR = {"short": 0.8, "snyder": 0.004, "redfearn": 0.002, "krueger3": 0.002, "krueger4": 0.002}
# Where the zones of Norway and Svalbard differ from the regular ones, as near to both meridians as can be.
NORDIC_POINTS = [(60.3, 5.8), (78.2, 6.2), (79.1, 11.8), (74.6, 18.3), (80.4, 35.7)]


@dataclass
class Call:
    routine: Routine
    forward: bool
    values: Values  # of every role, before the call


def ordinary_calls(c: Conventions, routines: list[Routine], rng: Random) -> list[Call]:
    calls = [
        Call(routine, forward, arguments(c, rng, routine, forward, number))
        for routine in routines
        for forward in routine.directions
        for number in range(CALLS_EACH_WAY)
    ]
    rng.shuffle(calls)
    return calls


def zone_and_meridian(c: Conventions, rng: Random) -> tuple[int, float]:
    if c.grid == "utm":
        zone = c.fixed_zone or rng.randint(1, 60)
        return zone, 6.0 * zone - 183
    if c.grid == "strips":
        zone = rng.randint(2, 174 // c.strip_width)
        return zone, 6.0 * zone - 3 if c.strip_width == 6 else 3.0 * zone
    return 0, rng.randint(-700, 700) / 4 if c.grid == "meridian" else c.origin.lon0


def arguments(c: Conventions, rng: Random, routine: Routine, forward: bool, number: int) -> Values:
    zone, meridian = zone_and_meridian(c, rng)
    reach = c.strip_width / 2 - 0.05
    lat, lon = rng.uniform(-79.7, 83.7), meridian + rng.uniform(-reach, reach)
    if abs(math.remainder(lat, 8)) < 0.01:
        lat += 0.02  # rounding would decide the band
    automatic = forward and c.chooses_zone and (number < 16 or not c.zone.startswith("zero"))
    if automatic and c.grid == "utm" and number < len(NORDIC_POINTS):
        lat, lon = NORDIC_POINTS[number]
    elif automatic and number < 8 and c.angle == "degree" and zone > 1:
        lat, lon = rng.uniform(1, 7) + 8 * rng.randint(-9, 6), meridian - c.strip_width / 2
    elif automatic and c.norway and lat > 55 and 0 < lon < 42:
        lat = -lat + 8  # the wide zones reach too far from their meridians

    south = c.hemisphere == "south" or (c.hemisphere != "north" and lat < 0)
    told = c.hemisphere == "flag" or (c.hemisphere == "sign" and not automatic)
    if told and number >= CALLS_EACH_WAY - 2:
        # A survey across the equator keeps to one hemisphere's grid.
        lat = rng.uniform(0.1, 2) * (1 if south else -1)

    code, axis, shape = c.ellipsoids[number % len(c.ellipsoids)]
    northing, easting = roughly_projected(c, lat, lon - meridian)
    northing += 1e7 * south
    easting += 1e6 * zone * (c.grid == "strips")
    per_degree = RADIANS_IN["degree"] / RADIANS_IN[c.angle]
    band = BANDS[min(int((lat + 80) // 8), 19)]
    known = {
        "lat": lat * per_degree,
        "lon": east(c) * lon * per_degree,
        "northing": northing / METRES_IN[c.length],
        "easting": easting / METRES_IN[c.length],
        "meridian": east(c) * meridian * per_degree,
        "zone": 0 if automatic else -zone if south and c.hemisphere == "sign" else zone,
        "band": band,
        "text": f"{zone:0{1 + c.padded_text}}{band}",
        "side": {"south": south, "north": not south, "minus_one": -1 if south else 1, "one": int(south)}[c.flag],
        "code": code,
        "axis": axis,
        "shape": shape,
        "switch": c.switch[not forward],
        "unused": rng.randint(0, 3) if c.unused == "int" else rng.uniform(0, 100),
    }
    # What is not read starts with a value that shows whether it was written.
    stale = {"real": -77.0, "int": -77, "flag": number % 2 == 0, "letter": "?", "text": "???"}
    return {role: known[role] if role in inputs(c, forward) else stale[type_of(c, role)] for role in routine.roles}


def roughly_projected(c: Conventions, lat: float, dl: float) -> tuple[float, float]:
    """A northing and an easting within some kilometres of the point's, which is all that an input needs."""

    def arc(degrees: float) -> float:
        return 6367449 * math.radians(degrees) - 16039 * math.sin(math.radians(2 * degrees))

    origin = c.origin
    northing = origin.k0 * (arc(lat) - arc(origin.lat0))
    easting = origin.k0 * EARTH_RADIUS * math.cos(math.radians(lat)) * math.radians(dl)
    return origin.false_northing + northing, origin.false_easting + easting


def results(calls: list[Call], printed: str) -> list[dict[str, str]]:
    """Each call's roles, from a caller's output of one value a line."""
    lines = printed.splitlines()
    if len(lines) != sum(len(call.values) for call in calls):
        raise ValueError(f"the caller printed {len(lines)} lines:\n{printed[-500:]}")
    values = iter(lines)
    return [{role: next(values) for role in call.values} for call in calls]


def errors(c: Conventions, call: Call, old: dict[str, str], new: dict[str, str]) -> dict[str, tuple[float, float]]:
    """How far each real output moved, and how far it may."""

    def moved(role: str) -> float:
        return abs(float(new[role]) - float(old[role]))

    radians, metres = RADIANS_IN[c.angle], METRES_IN[c.length]
    parallel = math.cos(float(old["lat"]) * radians)
    bound = SERIES_ERROR[c.series]
    if c.real == 4:
        largest = max(abs(float(old[role])) for role in PLANE) * metres
        bound += FLOAT_EPSILON * (2 if c.double_inside else 4) * (EARTH_RADIUS + largest / 2)
    if call.forward:
        distance = metres * math.hypot(moved("northing"), moved("easting"))
    else:
        distance = EARTH_RADIUS * radians * math.hypot(moved("lat"), moved("lon") * parallel)
    found = {"position": (distance, bound)}
    if "scale" in c.extras:
        found["scale"] = (moved("scale"), 1e-8 if c.real == 8 else 4 * FLOAT_EPSILON)
    if "convergence" in c.extras:
        found["convergence"] = (moved("convergence") * radians, 1e-8 + bound / (EARTH_RADIUS * parallel))
    return found


def disagreement(c: Conventions, call: Call, old: dict[str, str], new: dict[str, str]) -> str:
    """What is amiss in one call's new results, or nothing."""
    inexact = {*GEOGRAPHIC, *PLANE, *c.extras}.intersection(outputs(c, call.forward))
    faults = [f"{role} differs" for role in old if role not in inexact and old[role] != new[role]]
    for what, (error, bound) in errors(c, call, old, new).items():
        if not error <= bound:  # true of NaN too
            faults += [f"the {what} moved by {error:.3g}, and may by {bound:.3g}"]
    return f"{'; '.join(faults)}\n  given {call.values}\n  old {old}\n  new {new}" if faults else ""
