"""Puts together the arguments and the body of an old routine from its conventions."""

import math
from dataclasses import dataclass
from random import Random

import formulas
from conventions import METRES_IN, RADIANS_IN, Conventions

GEOGRAPHIC = ("lat", "lon")
PLANE = ("northing", "easting")


@dataclass
class Routine:
    """A routine, before it has a language or names. Its body calls each argument by its role."""

    key: str
    directions: tuple[bool, ...]  # true for forward
    roles: list[str]  # in the order of the arguments, with those that are not passed as such
    written: set[str]
    body: list[str]


def routines(c: Conventions, rng: Random) -> list[Routine]:
    layouts = {"forward": [(True,)], "inverse": [(False,)], "pair": [(True,), (False,)], "switch": [(True, False)]}
    return [routine(c, rng, directions) for directions in layouts[c.layout]]


def routine(c: Conventions, rng: Random, directions: tuple[bool, ...]) -> Routine:
    written = {role for forward in directions for role in outputs(c, forward)}
    roles = sorted(written.union(*(inputs(c, forward) for forward in directions)))
    rng.shuffle(roles)
    body = [f"status = {c.status[1]}"] if c.status else []
    body += ellipsoid(c) + [f"k0 = {c.origin.k0}"]
    if len(directions) == 1:
        body += forward_body(c) if directions[0] else inverse_body(c)
    else:
        logical = type_of(c, "switch") == "flag"
        test = ("switch" if c.switch[0] else "not switch") if logical else f"switch == {c.switch[0]}"
        body += [f"if {test}:", *indented(forward_body(c))]
        if logical or rng.random() < 0.5:
            body += ["else:", *indented(inverse_body(c))]
        else:
            body += [f"elif switch == {c.switch[1]}:", *indented(inverse_body(c)), "else:", "    return"]
    body += [f"status = {c.status[0]}"] if c.status else []
    key = "both" if len(directions) == 2 else "forward" if directions[0] else "inverse"
    return Routine(key, directions, roles, written, body)


def inputs(c: Conventions, forward: bool) -> list[str]:
    roles = list(GEOGRAPHIC if forward else PLANE)
    roles += {"table": ["code"], "branches": ["code"], "arguments": ["axis", "shape"]}.get(c.ellipsoid_from, [])
    if c.grid == "meridian":
        roles += ["meridian"]
    if forward and c.zone in ("input", "zero_in_out", "zero_used"):
        roles += ["zone"]
    if not forward and c.grid == "utm":
        roles += {"text": ["text"], "band": ["zone", "band"], "fixed": []}.get(c.zone, ["zone"])
    if c.hemisphere == "flag" or (c.hemisphere == "latitude" and not forward and c.zone not in ("band", "text")):
        roles += ["side"]
    return roles + ["switch"] * (c.layout == "switch") + ["unused"] * bool(c.unused)


def outputs(c: Conventions, forward: bool) -> list[str]:
    roles = [*(PLANE if forward else GEOGRAPHIC), *c.extras]
    if forward and c.grid == "utm" and c.chooses_zone:
        roles += {"text": ["text"], "band": ["zone", "band"], "zero_used": ["zone_used"]}.get(c.zone, ["zone"])
    return roles + ["status"] * bool(c.status)


def type_of(c: Conventions, name: str) -> str:
    """The type of a role or a local variable: real, int, flag, letter or text."""
    if name == "switch":
        return "flag" if isinstance(c.switch[0], bool) else "int"
    if name == "side":
        return "flag" if c.flag in ("south", "north") else "int"
    if name.startswith("i_") or name in ("zone", "zone_used", "code", "status"):
        return "int"
    others = {"unused": c.unused, "is_south": "flag", "band": "letter", "letter": "letter", "text": "text"}
    return others.get(name, "real")


def tables(c: Conventions) -> dict[str, list[float]]:
    if c.ellipsoid_from != "table":
        return {}
    return {"axes": [row[1] for row in c.ellipsoids], "shapes": [row[2] for row in c.ellipsoids]}


def indented(lines: list[str]) -> list[str]:
    return ["    " + line for line in lines]


def times(value: str, factor: float) -> str:
    return value if factor == 1 else f"-({value})" if factor == -1 else f"({value}) * {factor}"


def ellipsoid(c: Conventions) -> list[str]:
    first, *others = c.ellipsoids
    lines = [f"a = {first[1]}", f"given = {first[2]}"]
    if c.ellipsoid_from == "arguments":
        lines = ["a = axis", "given = shape"]
    elif c.ellipsoid_from == "table":
        lines = [f"if code < {first[0]} or code > {others[-1][0]}: return"]
        lines += [f"i_row = {'code' if first[0] else 'code + 1'}", "a = axes[i_row]", "given = shapes[i_row]"]
    elif c.ellipsoid_from == "branches":
        for code, axis, shape in others:
            lines += [f"if code == {code}:", f"    a = {axis}", f"    given = {shape}"]
    e2 = {
        "inv_f": "(2 - 1 / given) / given",
        "f": "given * (2 - given)",
        "e2": "given",
        "b": "(a - given) * (a + given) / a**2",
    }
    return [*lines, f"e2 = {e2[c.shape]}"]


def east(c: Conventions) -> int:
    return -1 if c.west_positive else 1


def forward_body(c: Conventions) -> list[str]:
    radians = RADIANS_IN[c.angle]
    lines = [f"phi = {times('lat', radians)}", f"lam = {times('lon', east(c) * radians)}"]
    if c.status:
        lines += ["if abs(phi) > 1.5708: return"]
    lines += forward_zone(c) + central_meridian(c) + hemisphere(c, True) + formulas.datum_shift(c, True)
    lines += ["dl = lam - lam0", *formulas.project(c, True)]
    lines += [f"x = x + {false_easting(c)}"]
    lines += [f"y = y + {c.origin.false_northing}"] if c.origin.false_northing else []
    lines += southern_offset(c, "+")
    unit = "" if c.length == "m" else f" / {METRES_IN[c.length]}"
    return [*lines, f"easting = x{unit}", f"northing = y{unit}", *zone_outputs(c), *extra_outputs(c)]


def inverse_body(c: Conventions) -> list[str]:
    metres = METRES_IN[c.length]
    lines = [f"x = {times('easting', metres)}", f"y = {times('northing', metres)}"]
    if c.grid == "strips":
        lines += ["if not abs(x) < 1.0e9: return", "i_zone = int(x / 1000000.0)"]
    elif c.zone == "text":
        lines += ["read_text(text, i_zone, letter)"]
    elif c.grid == "utm":
        lines += given_zone(c)
    lines += central_meridian(c) + hemisphere(c, False)
    lines += [f"x = x - ({false_easting(c)})"]
    lines += [f"y = y - {c.origin.false_northing}"] if c.origin.false_northing else []
    lines += southern_offset(c, "-")
    lines += [*formulas.project(c, False), "lam = lam0 + dl", *formulas.datum_shift(c, False)]
    units = 1 / RADIANS_IN[c.angle]
    return [*lines, f"lat = {times('phi', units)}", f"lon = {times('lam', east(c) * units)}", *extra_outputs(c)]


def given_zone(c: Conventions) -> list[str]:
    return [f"i_zone = {c.fixed_zone or ('iabs(zone)' if c.hemisphere == 'sign' else 'zone')}"]


def forward_zone(c: Conventions) -> list[str]:
    if not c.chooses_zone:
        return given_zone(c) if c.zone else []
    degrees = {"degree": 1, "radian": 180 / math.pi, "grad": 0.9, "arcsecond": 1 / 3600}[c.angle]
    lines = [f"deg_east = {times('lon', east(c) * degrees)}", f"deg_north = {times('lat', degrees)}"]
    # C leaves the conversion of a huge real to an integer undefined.
    lines += ["if not (abs(deg_east) <= 360 and abs(deg_north) <= 90): return"]
    if c.grid == "strips":
        return [
            *lines,
            "i_zone = int(deg_east / 6) + 1" if c.strip_width == 6 else "i_zone = int((deg_east + 1.5) / 3)",
        ]
    choice = ["i_zone = int((deg_east + 180) / 6) + 1"]
    if c.edge_west:
        choice += ["if i_zone > 1 and deg_east <= 6 * i_zone - 186: i_zone = i_zone - 1"]
    choice += ["if i_zone > 60: i_zone = 60"]
    if c.norway:
        choice += [
            "if deg_north >= 56 and deg_north < 64 and deg_east >= 3 and deg_east < 12: i_zone = 32",
            "if deg_north >= 72 and deg_east >= 0 and deg_east < 42: i_zone = 31 + 2 * int((deg_east + 3) / 12)",
        ]
    if c.zone.startswith("zero"):
        return [*lines, "i_zone = zone", "if i_zone == 0:", *indented(choice)]
    return lines + choice


def central_meridian(c: Conventions) -> list[str]:
    if c.grid == "meridian":
        return [f"lam0 = {times('meridian', east(c) * RADIANS_IN[c.angle])}"]
    if c.grid == "national":
        return [f"lam0 = {times(str(c.origin.lon0), math.pi / 180)}"]
    degrees = "6.0 * i_zone - 183" if c.grid == "utm" else "6.0 * i_zone - 3" if c.strip_width == 6 else "3.0 * i_zone"
    check = ["if i_zone < 1 or i_zone > 60: return"] if c.status and c.zone != "fixed" else []
    return [*check, f"lam0 = {times(degrees, math.pi / 180)}"]


def hemisphere(c: Conventions, forward: bool) -> list[str]:
    if c.hemisphere in ("north", "south"):
        return []
    if forward and (c.hemisphere == "latitude" or (c.hemisphere == "sign" and c.chooses_zone)):
        return ["is_south = lat < 0"]
    if c.hemisphere == "sign":
        return ["is_south = zone < 0"]
    if c.zone in ("band", "text"):
        return [f"is_south = {'band' if c.zone == 'band' else 'letter'} < 'N'"]
    return ["is_south = " + {"south": "side", "north": "not side", "minus_one": "side < 0", "one": "side == 1"}[c.flag]]


def false_easting(c: Conventions) -> str:
    return "i_zone * 1000000.0 + 500000.0" if c.grid == "strips" else str(c.origin.false_easting)


def southern_offset(c: Conventions, sign: str) -> list[str]:
    line = f"y = y {sign} 10000000.0"
    return {"north": [], "south": [line]}.get(c.hemisphere, [f"if is_south: {line}"])


def zone_outputs(c: Conventions) -> list[str]:
    if c.grid != "utm" or not c.chooses_zone:
        return []
    band = ["i_band = int((deg_north + 80) / 8) + 1", "if i_band < 1: i_band = 1", "if i_band > 20: i_band = 20"]
    if c.zone == "text":
        return [*band, "letter = band_letter(i_band)", "write_text(text, i_zone, letter)"]
    if c.zone == "band":
        return [*band, "band = band_letter(i_band)", "zone = i_zone"]
    if c.hemisphere == "sign":
        return ["zone = i_zone", "if is_south: zone = -i_zone"]
    return ["zone_used = i_zone" if c.zone == "zero_used" else "zone = i_zone"]


def extra_outputs(c: Conventions) -> list[str]:
    values = {"scale": "k", "convergence": times("gamma", 1 / RADIANS_IN[c.angle])}
    return formulas.scale_and_convergence(c) + [f"{extra} = {values[extra]}" for extra in c.extras]
