#!/usr/bin/env python3
"""Name each pair of files of a Rust program that import each other, and fail if there is one.

mutual_imports.py FOLDER
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

Module = tuple[str, ...]

USE = re.compile(r"\buse\s+([^;]+);")
PATH = re.compile(r"(?<![\w:])[a-z_]\w*(?:::\w+)+")


def expand(tree: str) -> Iterator[str]:
    """The paths of a `use` tree: a::{b, c::{d}} gives a::b and a::c::d."""
    inner = re.search(r"([\w:]*)\{([^{}]*)\}", tree)
    if inner is None:
        yield from filter(None, tree.split(","))
    else:
        flat = ",".join(inner[1] + part for part in inner[2].split(",") if part)
        yield from expand(tree[: inner.start()] + flat + tree[inner.end() :])


def paths(source: str) -> Iterator[str]:
    code = re.sub(r"//.*", "", source.split("#[cfg(test)]\nmod tests {")[0])
    for tree in USE.findall(code):
        yield from expand(re.sub(r"\s+as\s+\w+|\s", "", tree))
    yield from PATH.findall(USE.sub("", code))


def target(path: str, origin: Module, modules: dict[Module, Path]) -> Module:
    """The deepest module on a path."""
    found = origin
    for word in path.split("::"):
        if word in ("crate", "super"):
            found = found[:-1] if word == "super" else ()
        elif (*found, word) in modules:
            found = (*found, word)
        elif word != "self":
            break
    return found


def main(folder: str) -> int:
    modules = {
        tuple(part for part in file.relative_to(folder).with_suffix("").parts if part not in ("mod", "main")): file
        for file in Path(folder).rglob("*.rs")
    }
    imports = {
        (module, target(path, module, modules)) for module, file in modules.items() for path in paths(file.read_text())
    }
    pairs = sorted((first, second) for first, second in imports if first < second and (second, first) in imports)
    for first, second in pairs:
        print(f"{modules[first]} and {modules[second]} import each other")
    return int(bool(pairs) or not modules)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
