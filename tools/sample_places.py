#!/usr/bin/env python3
"""Print tests/data/places.csv: groups of six neighbouring places, with GeoConvert's UTM coordinates and bands."""

import random
import subprocess

GROUPS, MEMBERS = 50, 6


def geoconvert(flags: list[str], places: list[str]) -> list[str]:
    answer = subprocess.run(["GeoConvert", *flags], input="\n".join(places), text=True, capture_output=True, check=True)
    return answer.stdout.splitlines()


def main() -> None:
    chance = random.Random(1)
    centres = [(chance.uniform(-56, 72), chance.uniform(-179, 179)) for _ in range(GROUPS)]
    places = [
        f"{lat + chance.uniform(-0.4, 0.4):.4f} {lon + chance.uniform(-0.4, 0.4):.4f}"
        for lat, lon in centres
        for _ in range(MEMBERS)
    ]
    print("lat,lon,northing,easting,zone,band")
    for place, utm, square in zip(
        places, geoconvert(["-u", "-p", "2"], places), geoconvert(["-m"], places), strict=True
    ):
        _, easting, northing = utm.split()
        print(*place.split(), northing, easting, int(square[:2]), square[2], sep=",")


if __name__ == "__main__":
    main()
