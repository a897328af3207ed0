"""identify_trial.py COMMAND EPSG_TABLE [SEED]: gives `widetm identify` files that PROJ made.

A grid counts as found if the printed flags give PROJ's coordinates on other points of the same area,
to the file's precision.
"""

import math
import random
import struct
import subprocess
import sys
import time
from dataclasses import dataclass

GRIDS = 200
ELLIPSOIDS = ["WGS84", "GRS80", "intl", "clrk66", "bessel", "airy", "krass", "WGS72"]
METRES = {"m": 1, "km": 1000, "ft": 0.3048, "us-ft": 1200 / 3937}


@dataclass
class Case:
    projection: str
    lat: float
    lon: float
    unit: str = "m"


def output(*command, text=""):
    return subprocess.run(command, check=False, input=text, capture_output=True, text=True)


def single(value):
    return struct.unpack("f", struct.pack("f", value))[0]


def random_case(kind, systems):
    ellipsoid, unit = f"+ellps={random.choice(ELLIPSOIDS)}", random.choice(["m", "m", *METRES])
    lat = random.uniform(5, 70) * random.choice([1, -1])
    if kind == 0:
        zone = random.randint(2, 59)
        return Case(f"+proj=utm +zone={zone} {'+south' * (lat < 0)} {ellipsoid}", lat, 6 * zone - 183, unit)
    if kind == 1:
        code, _, _, lat0, lon0, *_ = random.choice(systems)
        words = output("projinfo", "-q", "-o", "PROJ", f"EPSG:{code}").stdout.split()
        unit = next((word[7:] for word in words if word.startswith("+units=")), None)
        if unit is None or "+axis=wsu" in words:
            return random_case(kind, systems)
        kept = [word for word in words if not word.startswith(("+units", "+type", "+towgs84", "+nadgrids"))]
        return Case(" ".join(kept), float(lat0) if 0 < abs(float(lat0)) < 80 else lat, float(lon0), unit)
    lon0 = round(random.uniform(-170, 170), random.choice([0, 1, 2, 4]))
    numbers = {
        "lat_0": random.choice([0, round(lat), round(lat, 2)]),
        "k": random.choice([1, 0.9999, round(random.uniform(0.999, 1), 6)]),
        "x_0": random.choice([0, 200000, random.randint(0, 999999)]),
        "y_0": random.choice([0, -5000000, random.randint(0, 999999)]),
    }
    options = " ".join(f"+{key}={value}" for key, value in numbers.items())
    return Case(f"+proj=tmerc +lon_0={lon0} {options} {ellipsoid}", lat, lon0, unit)


def rows(case, reach, rounded):
    """Latitude, longitude, northing and easting of 40 points."""
    near = lambda centre: rounded(centre + random.uniform(-reach, reach))  # noqa: E731
    points = [(near(case.lat), near(case.lon)) for _ in range(40)]
    text = "".join(f"{lon!r} {lat!r}\n" for lat, lon in points)
    lines = output("proj", "-f", "%.9f", *case.projection.split(), f"+units={case.unit}", text=text).stdout
    return [(*point, *map(float, line.split()[::-1])) for point, line in zip(points, lines.splitlines(), strict=True)]


def table(points, sign, angle=repr, length=repr):
    lines = (f"{angle(lat)},{angle(sign * lon)},{length(north)},{length(east)}\n" for lat, lon, north, east in points)
    return "lat,lon,northing,easting\n" + "".join(lines)


def random_file(case, reach, sign):
    """The text, and the metres to which it is precise."""
    style = random.choice(["forward", "forward", "inverse", "single"])
    if style == "single":
        digits = lambda value: f"{single(value):.9g}"  # noqa: E731
        return table(rows(case, reach, single), sign, digits, digits), 1
    if style == "inverse":
        decimals = random.choice([6, 8, 10])
        return table(rows(case, reach, float), sign, lambda value: f"{value:.{decimals}f}"), 1.1e5 / 10**decimals
    decimals = random.choice([0, 2, 3, 6]) + 3 * (case.unit == "km")
    points = rows(case, reach, lambda value: round(value, 4))
    return table(points, sign, length=lambda value: f"{value:.{decimals}f}"), METRES[case.unit] / 10**decimals


def main(command, epsg_table, seed="1"):
    random.seed(int(seed))
    with open(epsg_table, encoding="utf-8") as lines:
        systems = [line.split("|") for line in lines if line[0].isdigit() and int(line.split("|")[0]) < 10000]
    found = certain = 0
    times = []
    for index in range(GRIDS):
        case, reach, sign = random_case(index % 3, systems), random.choice([0.5, 1, 2.5]), random.choice([1, 1, -1])
        text, precision = random_file(case, reach, sign)
        start = time.perf_counter()
        report = output(command, "identify", text=text).stdout
        times.append(time.perf_counter() - start)
        flags = next((line.split()[1:] for line in report.splitlines() if line.startswith("flags")), [])
        tolerance = ["--tolerance", str(max(precision, 3e-6))]
        is_right = (
            output(command, "check", *flags, *tolerance, text=table(rows(case, reach, float), sign)).returncode == 0
        )
        is_certain = "certain:" in report
        if not is_right:
            print(f"missed {case}, within {reach}, to {precision} m:\n{report}", file=sys.stderr)
        assert is_right or not is_certain, "a wrong grid was called certain"
        found, certain = found + is_right, certain + is_certain
    mean = math.fsum(times) / GRIDS
    print(f"{found} of {GRIDS} found, {certain} as certain; {mean:.2f} s each, {max(times):.2f} s at most")
    assert found >= 0.95 * GRIDS

    others = ["lcc +lat_1=44 +lat_2=49 +lat_0=46.5", "stere +lat_0=46", "sterea +lat_0=46", "stere +lat_0=90", "merc"]
    for name in others:
        for reach in [0.5, 1, 2.5] * 2:
            case = Case(f"+proj={name} +lon_0=3 +x_0=500000 +ellps=GRS80", 46, 3)
            answer = output(command, "identify", text=random_file(case, reach, 1)[0])
            assert (answer.returncode, answer.stdout) == (1, "no transverse Mercator grid fits\n"), (case, answer)
    print(f"{6 * len(others)} files of other projections refused")

    # A poor series is metres off in the northing, smoothly, and an odd ellipsoid would take that up.
    for _ in range(20):
        zone, lat = random.randint(2, 59), random.uniform(5, 68) * random.choice([1, -1])
        case = Case(f"+proj=utm +zone={zone} {'+south' * (lat < 0)} +ellps=WGS84", lat, 6 * zone - 183)
        exact = rows(case, random.choice([0.5, 1, 2.5]), lambda value: round(value, 4))
        poor = [(lat, lon, north + 12 * math.sin(math.radians(4 * lat)), east) for lat, lon, north, east in exact]
        report = output(command, "identify", text=table(poor, 1, length=lambda value: f"{value:.3f}")).stdout
        assert f"--utm {zone}{'south' if lat < 0 else 'north'} --ellipsoid WGS84\n" in report, report
    print("20 files of a poor series named with their own grid")


main(*sys.argv[1:])
