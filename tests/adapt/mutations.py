#!/usr/bin/env python3
"""Requires `widetm adapt --against` to catch each change of a right description that alters an ordinary call.

Whether a change alters one is decided without the check: the shape's own caller runs both unchecked replacements.
"""

import argparse
import math
import re
import subprocess
import sys
import tempfile
import tomllib
from collections import Counter, defaultdict
from pathlib import Path
from random import Random

from mutants import Mutant, mutants

SHAPES = Path(__file__).resolve().parent / "shapes"
COMPILERS = {".f": "gfortran", ".f90": "gfortran", ".c": "gcc", ".cpp": "g++"}
METRES_IN_DEGREE = 111e3
CENTIMETRE = 0.01
RATIO_LIMIT = 1e-9  # for a scale or radians of convergence: a centimetre in 10,000 km
TIME_LIMIT = 120  # seconds; only a hang should reach it
CALLER_TIME_LIMIT = 5  # seconds; a mutant may take a wild number for its count of points


def ordinary_calls() -> str:
    """Lines of latitude, degrees from the meridian, zone, rough metres north and east, and a code from 1 to 3."""
    rng = Random(18)
    points = [(rng.uniform(-79, 83), rng.uniform(-2.9, 2.9), rng.randint(2, 59)) for _ in range(30)]
    # The equator, an edge on each side of Greenwich, Norway and Svalbard.
    points += [(0, 1.5, 17), (41.5, -3, 19), (-20.5, -3, 36), (60.5, 2.5, 31), (78.5, -2.5, 32)]
    return "".join(
        f"{lat:.6f} {dlon:.6f} {zone} {lat * METRES_IN_DEGREE:.1f} "
        f"{dlon * METRES_IN_DEGREE * math.cos(math.radians(lat)):.1f} {number % 3 + 1}\n"
        for number, (lat, dlon, zone) in enumerate(points)
    )


def run(
    command: list[str | Path], folder: Path, given: str = "", limit: int = TIME_LIMIT
) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command,
        cwd=folder,
        input=given,
        capture_output=True,
        text=True,
        errors="replace",
        timeout=limit,
        check=False,
    )


def same_line(right: str, other: str) -> bool:
    if right == other:
        return True
    kind, *fields = right.split()
    if kind == "exact":
        return False
    try:
        first, second = (float(a) - float(b) for a, b in zip(fields, other.split()[1:], strict=True))
    except ValueError:
        return False
    if kind == "ratios":
        return math.hypot(first, second) <= RATIO_LIMIT
    if kind == "point":
        second *= math.cos(math.radians(float(fields[0])))
        return METRES_IN_DEGREE * math.hypot(first, second) <= CENTIMETRE
    return math.hypot(first, second) <= CENTIMETRE


class Shape:
    """An old routine, its right description, what stays of its program, and a caller."""

    def __init__(self, description: Path, stage: Path):
        self.name, self.stage = description.stem, stage
        self.text = description.read_text()
        (self.source,) = (path for path in SHAPES.glob(f"{self.name}.*") if path.suffix in COMPILERS)
        self.kept = list(SHAPES.glob(f"kept/{self.name}.*"))
        (self.caller,) = SHAPES.glob(f"callers/{self.name}.*")
        self.expected: list[str] = []

    def adapt(self, folder: Path, text: str, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
        (folder / "description.toml").write_text(text)
        return run([self.stage / "bin/widetm", "adapt", "description.toml", *arguments], folder)

    def check(self, folder: Path, text: str) -> subprocess.CompletedProcess[str]:
        return self.adapt(folder, text, "--against", *self.kept, self.source)

    def results(self, folder: Path, replacement: str) -> list[str]:
        """What the caller prints with this replacement, or nothing if it does not build or run."""
        made = folder / f"made{self.caller.suffix}"
        made.write_text(replacement)
        reader = [SHAPES / "callers/ordinary.f90"] if made.suffix == ".f90" else []
        library = self.stage / "lib"
        sources = [*reader, *self.kept, made, self.caller]
        link = [f"-L{library}", f"-Wl,-rpath,{library}", "-lwidetm", "-lm"]
        if run([COMPILERS[made.suffix], "-w", f"-I{SHAPES}", *sources, *link], folder).returncode:
            return []
        try:
            done = run([folder / "a.out"], folder, ordinary_calls(), CALLER_TIME_LIMIT)
        except subprocess.TimeoutExpired:
            return []
        return [] if done.returncode else done.stdout.splitlines()

    def prepare(self, folder: Path) -> str:
        """Records the right results. Returns what is amiss with the right description, or nothing."""
        checked = self.check(folder, self.text)
        if checked.returncode:
            return f"the right description gets status {checked.returncode}\n{checked.stderr}"
        self.expected = self.results(folder, self.adapt(folder, self.text).stdout)
        if not self.expected or re.search("nan", "".join(self.expected), re.IGNORECASE):
            return "the caller fails with the right replacement"
        return ""

    def judge(self, folder: Path, mutant: Mutant) -> tuple[list[str], str]:
        """What the mutant counts as, and the evidence if it got past the check."""
        unchecked = self.adapt(folder, mutant.text)
        if unchecked.returncode == 2:
            return ["refused"], ""
        if unchecked.returncode:
            return [], f"status {unchecked.returncode} without --against\n{unchecked.stderr}"
        results = self.results(folder, unchecked.stdout)
        if len(results) == len(self.expected):
            pairs = zip(self.expected, results, strict=True)
            evidence = next((f"right {a}\nnow   {b}" for a, b in pairs if not same_line(a, b)), "")
        else:
            evidence = "the caller no longer builds or runs"
        if not evidence:
            return ["unaltered"], ""
        checked = self.check(folder, mutant.text)
        # The check lends the old declarations, which may undo the change.
        if checked.returncode == 0 and self.results(folder, checked.stdout) == self.expected:
            return ["unaltered"], ""
        if checked.returncode != 1 or checked.stdout:
            return ["altered"], f"status {checked.returncode}\n{evidence}\n{checked.stderr}"
        return ["altered", "caught"] + ["mend"] * bool(re.search(r"^ *mend ", checked.stderr, re.MULTILINE)), ""


def dealt(shapes: list[Shape]) -> list[tuple[Shape, Mutant]]:
    """One mutant of every kind, in a random shape and place, and then more of each in turn."""
    kinds = defaultdict(list)
    for shape in shapes:
        for mutant in mutants(tomllib.loads(shape.text)):
            kinds[mutant.kind].append((shape, mutant))
    rng = Random(18)
    ranked = []
    for members in kinds.values():
        rng.shuffle(members)
        ranked += [(rank + rng.random(), member) for rank, member in enumerate(members)]
    return [member for _, member in sorted(ranked, key=lambda pair: pair[0])]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("stage", type=Path, help="the folder that holds bin/widetm and lib")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="run each Nth mutant")
    options = parser.parse_args()
    if options.every < 1:
        parser.error("--every must be 1 or more")

    shapes = [Shape(path, options.stage.resolve()) for path in sorted(SHAPES.glob("*.toml"))]
    counts: Counter[str] = Counter()
    faults = 0
    for shape in shapes:
        with tempfile.TemporaryDirectory() as folder:
            if fault := shape.prepare(Path(folder)):
                faults += 1
                print(f"FAILED {shape.name}, so its mutants are not run: {fault}", flush=True)
    for shape, mutant in dealt(shapes)[:: options.every]:
        if not shape.expected:
            continue
        with tempfile.TemporaryDirectory() as folder:
            verdicts, fault = shape.judge(Path(folder), mutant)
        counts.update(["mutants", *verdicts])
        if fault:
            faults += 1
            print(f"MISSED {shape.name}, {mutant.change}: {fault}", flush=True)
    print(
        f"{counts['mutants']} mutants of {sum(bool(shape.expected) for shape in shapes)} shapes: "
        f"{counts['refused']} refused at parsing, {counts['altered']} altered, {counts['caught']} caught, "
        f"{counts['unaltered']} unaltered; {counts['mend']} of the caught have a mend line"
    )
    return int(faults > 0 or not counts["caught"])


if __name__ == "__main__":
    sys.exit(main())
