#!/usr/bin/env python3
"""Tries `widetm adapt --from FILE --patch` on old routines with random conventions and meaningless names.

At least 95% must be learned, and none wrongly. Other projections and datum shifts must all be refused.
"""

import argparse
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from random import Random

import conventions
from in_c import C
from in_fortran import Fortran
from old_routines import routines
from ordinary_calls import disagreement, ordinary_calls, results

LEARNED_PERCENT = 95
TIME_LIMIT = 300  # seconds; only a hang should reach it


class StepFailed(Exception):
    pass


@dataclass
class Outcome:
    verdict: str  # learned, refused, wrong, or failed if the command broke its contract
    seconds: float
    report: str


class Case:
    """One old source and its caller. The cases from `count` on must be refused."""

    def __init__(self, seed: int, index: int, count: int):
        self.impostor = index >= count
        # A generator for each case lets one be run alone.
        if self.impostor:
            rng = Random(f"{seed} impostor {index - count}")
            self.conventions = conventions.impostor(rng, index - count)
        else:
            rng = Random(f"{seed} {index}")
            self.conventions = conventions.transverse_mercator(rng)
        c = self.conventions
        self.routines = routines(c, rng)
        self.language = Fortran(c, rng) if c.fortran else C(c, rng)
        self.source = self.language.source(self.routines)
        self.calls = ordinary_calls(c, self.routines, rng)
        self.caller = self.language.caller(self.routines, [(call.routine, call.values) for call in self.calls])

    def write_source(self, folder: Path) -> Path:
        folder.mkdir(parents=True, exist_ok=True)
        path = folder / self.language.source_name
        path.write_text(self.source)
        return path

    def run_caller(self, folder: Path, libraries: list[str]) -> list[dict[str, str]]:
        """Builds the caller against the source in the folder, and gives its results."""
        language = self.language
        (folder / language.caller_name).write_text(self.caller)
        step(folder, language.compiler, "-c", "-ffunction-sections", language.source_name)
        step(folder, language.compiler, language.caller_name, "old.o", *libraries, "-lm", "-o", "caller")
        printed = step(folder, "./caller")
        (folder / "results.txt").write_text(printed)
        return results(self.calls, printed)

    def left_unreplaced(self, folder: Path) -> list[str]:
        """The routines from which no chain of calls in the object file leads to the library."""
        references = {}
        for section in step(folder, "objdump", "-r", "old.o").split("RELOCATION RECORDS FOR [.text.")[1:]:
            name, _, records = section.partition("RELOCATION RECORDS")[0].partition("]")
            references[name] = set(re.findall(r" R_\w+ +(?:\.text\.)?([\w.]+)", records))
        replaced = {symbol for symbols in references.values() for symbol in symbols if symbol.startswith("wtm_")}
        while callers := {name for name, symbols in references.items() if symbols & replaced} - replaced:
            replaced |= callers
        names = [self.language.names[routine.key] for routine in self.routines]
        return [name for name in names if not any(name in symbol for symbol in replaced)]


def run(folder: Path, *command: str) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(
            command,
            cwd=folder,
            check=False,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=TIME_LIMIT,
        )
    except subprocess.TimeoutExpired as error:
        raise StepFailed(str(error)) from error


def step(folder: Path, *command: str) -> str:
    done = run(folder, *command)
    if done.returncode:
        raise StepFailed(f"{' '.join(command)}: status {done.returncode}\n{done.stdout[-2000:]}{done.stderr}")
    return done.stdout


def try_case(case: Case, stage: Path, folder: Path) -> Outcome:
    # Impostors are built and run too, so that none is refused for being broken.
    case.write_source(folder / "old")
    old = case.run_caller(folder / "old", [])
    # The command sees nothing but the source.
    source = case.write_source(folder / "new")
    start = time.monotonic()
    try:
        done = run(source.parent, str(stage / "bin/widetm"), "adapt", "--from", source.name, "--patch")
    except StepFailed as error:
        return Outcome("failed", time.monotonic() - start, str(error))
    seconds = time.monotonic() - start
    (folder / "report.txt").write_text(done.stderr)
    (folder / "widetm.patch").write_text(done.stdout)

    if source.read_text() != case.source:
        verdict, why = "failed", "the command edited the source"
    elif done.returncode == 1:
        verdict, why = ("failed", "status 1, yet with output") if done.stdout else ("refused", "status 1")
    elif done.returncode != 0:
        verdict, why = "failed", f"status {done.returncode}"
    elif case.impostor:
        verdict, why = "wrong", "it had to be refused"
    else:
        verdict, why = judge_patch(case, stage, source.parent, old)
    return Outcome(verdict, seconds, f"{why}\n{done.stderr}")


def judge_patch(case: Case, stage: Path, folder: Path, old: list[dict[str, str]]) -> tuple[str, str]:
    try:
        step(folder, "patch", "-p0", "--batch", "--forward", "--fuzz=0", "-i", "../widetm.patch")
        new = case.run_caller(folder, [f"-L{stage}/lib", f"-Wl,-rpath,{stage}/lib", "-lwidetm"])
        faults = [disagreement(case.conventions, *call) for call in zip(case.calls, old, new, strict=True)]
    except (StepFailed, ValueError) as error:
        return "wrong", str(error)
    if faults := [fault for fault in faults if fault]:
        return "wrong", f"{len(faults)} of {len(old)} calls disagree; in the first, {faults[0]}"
    if left := case.left_unreplaced(folder):
        return "refused", f"the patch leaves {' and '.join(left)} without the library"
    return "learned", "all calls agree"


def parse_arguments() -> tuple[argparse.Namespace, range]:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("stage", type=Path, help="the folder with bin/widetm and lib/libwidetm.so")
    parser.add_argument("count", type=int, nargs="?", default=100, help="how many to learn (default: 100)")
    parser.add_argument("seed", type=int, nargs="?", default=1, help="(default: 1)")
    parser.add_argument("--only", type=int, metavar="INDEX", help="run one case; from COUNT on they must be refused")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="leave that case's files here")
    options = parser.parse_args()
    indices = range(options.count + max(options.count // 5, 6))
    if options.count < 1:
        parser.error("the count must be at least 1")
    for name in ("bin/widetm", "lib/libwidetm.so"):
        if not (options.stage / name).exists():
            parser.error(f"{options.stage} has no {name}")
    if options.only is None:
        if options.keep:
            parser.error("--keep needs --only")
        return options, indices
    if options.only not in indices:
        parser.error(f"the cases are 0 to {indices[-1]}")
    return options, range(options.only, options.only + 1)


def main() -> int:
    options, indices = parse_arguments()
    genuine: Counter[str] = Counter()
    impostors: Counter[str] = Counter()
    seconds = []
    for index in indices:
        case = Case(options.seed, index, options.count)
        with tempfile.TemporaryDirectory() as temporary:
            outcome = try_case(case, options.stage.resolve(), options.keep or Path(temporary))
        (impostors if case.impostor else genuine)[outcome.verdict] += 1
        seconds.append(outcome.seconds)
        if outcome.verdict != ("refused" if case.impostor else "learned") or options.only is not None:
            print(f"case {index}, {outcome.verdict}: {outcome.report.rstrip()}\n{case.conventions}\n", file=sys.stderr)

    both = genuine + impostors
    print(
        f"{genuine['learned']} of {genuine.total()} routines learned, {genuine['refused']} refused; "
        f"{impostors['refused']} of {impostors.total()} impostors refused; "
        f"{both['wrong']} wrong, {both['failed']} failed; "
        f"{sum(seconds) / len(seconds):.1f} s on average, {max(seconds):.1f} s at most"
    )
    enough = 100 * genuine["learned"] >= LEARNED_PERCENT * genuine.total()
    return 0 if enough and not both["wrong"] and not both["failed"] else 1


if __name__ == "__main__":
    sys.exit(main())
