"""Changes one key or role of a parsed description at a time."""

import copy
import json
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any

Table = dict[str, Any]
Place = tuple[str | int, ...]

# The first value is the default, and None leaves the key out.
CHOICES: dict[str, list[Any]] = {
    "real": [8, 4, "default", "double", "long"],
    "integer": ["int", "long", "short", "byte", "unsigned", "int32"],
    "length": [None, "m", "km", "ft", "us-ft"],
    "angle": ["degree", "radian", "grad", "arcsecond"],
    "longitude": ["east", "west"],
    "wrap": [True, False, 360],
    "inputs": ["value", "pointer", "reference"],
    "outputs": ["pointer", "value", "reference"],
    "text": ["chars", "string"],
    "automatic": [None, "zero", "never", "any"],
    "zones": ["regular", "standard", "norway"],
    "edges": ["east", "west", "outward", "inward"],
    "greenwich": [None, "east", "west"],
    "antimeridian": [None, "east", "west"],
    "minus_180": [None, "east", "west"],
    "latitudes": [None, [-80, 84], [-60, 70]],
    "fill": [None, -999],
    "fill_in": ["both", "either"],
    "failed_zone": [None, -1],
    "poles": ["utm", "ups"],
    "hemisphere": [None, "north", "south", "latitude"],
    "equator": ["north", "south"],
    "zone_text": ["4Q", "04Q", "04 Q", "4 Q", " 4Q", " 4 Q", "4", "04", "4N", "04N"],
}
ONLY_IN_C = {"inputs", "outputs", "text"}
# The same, for the keys of a role's table.
ROLE_CHOICES: dict[str, list[Any]] = {
    "real": [None, 8, 4],
    "unit": [None, "degree", "radian", "arcsecond"],
    "negated": [None, True],
    "type": [None, "real"],
    "input": [None, True],
    "pass": [None, "value", "pointer"],
    "optional": [None, True],
    "array": [None, True],
    "rank": [None, 1, 2],
    "memory": ["static", "malloc"],
    "derived": ["semi_minor_axis", "rectifying_radius", "flattening"],
}
ROLES_OF_ONE_TYPE = [
    "lat lon northing easting unused_real",
    "scale convergence central_meridian_used height_copy",
    "height central_meridian origin_latitude central_scale false_northing false_easting unused_real",
    "semi_major_axis flattening inverse_flattening eccentricity eccentricity_squared semi_minor_axis",
    "zone signed_zone absolute_zone zone_in_out hemisphere ellipsoid_code count unused_integer",
    "zone_used own_zone signed_zone_used zone_in_out status",
    "south north copy unused_logical",
    "south_used north_used",
    "zone_text band",
]
GROUPS = [roles.split() for roles in ROLES_OF_ONE_TYPE]
ELLIPSOIDS = ["WGS 72", "GRS 80", "WGS 84", "Hayford", "Clarke 1866"]
# A little is decimetres to metres on the ground, well within the check's tolerance of 25 m.
STEPS = {
    "lon0": (1e-5, 3),
    "lat0": (1e-5, 1),
    "k0": (1e-6, 4e-4),
    "false_northing": (1, 1e5),
    "false_easting": (1, 1e5),
    "width": (1e-5, 3),
    "prefix": (1, 9e6),
    "a": (2, 250),
    "inv_f": (0.003, 1),
    "zone": (1, -20),
}


@dataclass
class Mutant:
    kind: str  # mutants of one kind make the same sort of change in different places or shapes
    change: str
    text: str


def toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {toml(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value)


def written(description: Table) -> str:
    def lines(table: Table) -> str:
        return "".join(f"{key} = {toml(value)}\n" for key, value in table.items() if key != "routine")

    return "\n[[routine]]\n".join(map(lines, [description, *description["routine"]]))


def walk(value: Any, place: Place = ()) -> Iterator[tuple[Place, Any]]:
    yield place, value
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from walk(item, (*place, key))


def edited(description: Table, kind: str, edits: dict[Place, Any]) -> Mutant:
    result = copy.deepcopy(description)
    for place, value in edits.items():
        parent: Any = result
        for key in place[:-1]:
            parent = parent[key]
        if value is None:
            del parent[place[-1]]
        else:
            parent[place[-1]] = value
    change = ", ".join(
        f"{'.'.join(map(str, place))} {'dropped' if value is None else '= ' + toml(value)}"
        for place, value in edits.items()
    )
    return Mutant(kind, change, written(result))


Change = tuple[str, dict[Place, Any]]


def choices(description: Table) -> Iterator[Change]:
    for key, values in CHOICES.items():
        if key in ONLY_IN_C and description["language"] == "fortran":
            continue
        if key in ("zone_text", "text") and "zone_text" not in toml(description["routine"]):
            continue
        for value in values:
            if value != description.get(key, values[0]):
                yield f"{key} {'set' if key in description else 'default'} {value}", {(key,): value}


def numbers(description: Table) -> Iterator[Change]:
    grid = description["grid"]
    if grid == "utm":
        # UTM's own numbers can be moved only as a table.
        grid = {"lon0": -177, "k0": 0.9996, "false_easting": 500000, "width": 6}
        for key in ("k0", "false_easting"):
            yield f"utm {key}", {("grid",): grid | {key: grid[key] + STEPS[key][0]}}
    elif isinstance(grid, dict):
        for key in sorted({"lat0", "false_northing"} - grid.keys()):
            yield f"added {key}", {("grid", key): STEPS[key][0]}
    for place, value in walk(description):
        if place and place[-1] in STEPS and isinstance(value, int | float):
            for step in STEPS[str(place[-1])]:
                yield f"{place[-1]} {step}", {place: value + step}


def ellipsoids(description: Table) -> Iterator[Change]:
    table = description.get("ellipsoids", {})
    places: dict[Place, Any] = {("ellipsoids", code): value for code, value in table.items()}
    if "ellipsoid" in description:
        places["ellipsoid",] = description["ellipsoid"]
    for place, value in places.items():
        for name in ELLIPSOIDS:
            if name != value:
                yield f"{place[0]} {value == 'WGS 84'} {name}", {place: name}
    for code in table:
        yield f"dropped {code}", {("ellipsoids", code): None}


def switches(description: Table) -> Iterator[Change]:
    for key in ("switch", "status"):
        if key in description:
            (first, one), (second, other), *_ = description[key].items()
            yield f"{key} swapped", {(key, first): other, (key, second): one}
            if not isinstance(one, bool):
                yield f"{key} {first}", {(key, first): one + 4}
                yield f"{key} {second}", {(key, second): other + 4}


def roles(description: Table) -> Iterator[Change]:
    for number, routine in enumerate(description["routine"]):
        found = []
        for place, value in walk(routine, ("routine", number)):
            if len(place) < 3 or place[2] in ("name", "class", "direction"):
                continue
            key = place[-1]
            if key == "values":
                yield f"values {value}", {place: value[::-1]}
            elif key in ROLE_CHOICES and not (key == "type" and value != "real"):
                for other in ROLE_CHOICES[str(key)]:
                    if other != value:
                        yield f"role's {key} {other}", {place: other}
            elif key != "name":
                others = [other for group in GROUPS if value in group for other in group if other != value]
                found += [(place, value, others)] if others else []
        for place, value, others in found:
            for other in others:
                yield f"role {value}", {place: other}
        for (here, one, others), (there, other, _) in combinations(found, 2):
            if other in others:
                yield f"swap {one}", {here: other, there: one}


def mutants(description: Table) -> list[Mutant]:
    sources = (choices, numbers, ellipsoids, switches, roles)
    return [edited(description, kind, edits) for source in sources for kind, edits in source(description)]
