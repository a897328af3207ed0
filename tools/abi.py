#!/usr/bin/env python3
"""Holds an installed tree to the interfaces that earlier releases had.

abi.py list PREFIX              print its symbols, prototypes, constants and layouts
abi.py check PREFIX BASELINE    fail if a line of the baseline is gone; new lines pass
"""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def symbols(prefix: Path) -> Iterator[str]:
    for library in sorted(prefix.glob("lib/libwidetm*")):
        if library.suffix in (".a", ".so"):
            table = "--dynamic" if library.suffix == ".so" else "--extern-only"
            for line in output_of("nm", table, "--defined-only", "--portability", library).splitlines():
                if not line.endswith(":"):
                    name, kind, *_ = line.split()
                    yield f"symbol {library.name} {name} {kind}"


def c_declarations(header: Path) -> Iterator[str]:
    # gcc's -aux-info writes each prototype in one form, without the names of the arguments.
    with tempfile.NamedTemporaryFile("r") as listing:
        output_of("gcc", "-fsyntax-only", "-aux-info", listing.name, header)
        for prototype in re.findall(rf"{header.name}:.* extern (.*);", listing.read()):
            yield f"prototype {header.name} {prototype}"
    for name, value in re.findall(r"#define (WTM_\w+) (-?\d+)", output_of("gcc", "-E", "-dM", header)):
        yield f"constant {name} {value}"
    for fields, name in re.findall(r"{([^}]*)} (wtm_\w+);", output_of("gcc", "-E", "-P", header)):
        yield f"layout {name} {' '.join(fields.split())}"


def fortran_names(module: Path) -> Iterator[str]:
    """Each public name, and each public procedure's arguments, which callers may give by keyword."""
    source = re.sub(r"&\n\s*", "", module.read_text())
    public = [name for line in re.findall(r"public :: (.*)", source) for name in line.split(", ")]
    yield from (f"fortran {name}" for name in public)
    specifics = ", ".join(re.findall(r"module procedure (.*)", source)).split(", ")
    for name, arguments in re.findall(r"(?:subroutine|function) (\w+)\((.*?)\)", source):
        if name in public + specifics:
            # One line an argument, so that optional ones can be added at the end.
            yield from (f"fortran {name} {i} {word}" for i, word in enumerate(re.findall(r"\w+", arguments), 1))


def interfaces(prefix: Path) -> set[str]:
    declarations = (line for header in prefix.glob("include/widetm*.h") for line in c_declarations(header))
    return {*symbols(prefix), *declarations, *fortran_names(prefix / "include/widetm.f90")}


def main() -> None:
    match sys.argv[1:]:
        case ["list", prefix]:
            print("\n".join(sorted(interfaces(Path(prefix)))))
        case ["check", prefix, baseline]:
            if gone := set(Path(baseline).read_text().splitlines()) - interfaces(Path(prefix)):
                sys.exit("Removed or changed:\n" + "\n".join(sorted(gone)))
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main()
