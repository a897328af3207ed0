"""Writes old routines and their caller in Fortran."""

from random import Random

from conventions import Conventions
from languages import BANDS, Language, Values, wrapped
from old_routines import Routine, indented, tables, type_of


class Fortran(Language):
    compiler = "gfortran"
    caller_name = "caller.f90"

    def __init__(self, c: Conventions, rng: Random):
        super().__init__(c, rng)
        self.fixed = c.language == "fixed"
        self.source_name = "old.f" if self.fixed else "old.f90"
        self.intents = not self.fixed and rng.random() < 0.7
        self.single = rng.choice(["real", "real*4" if self.fixed else "real(4)"])
        self.double = rng.choice(["double precision", "real*8" if self.fixed else "real(8)"])
        self.in_common = bool(c.shared) and not c.own_module and c.language != "module"
        self.common = rng.choice([[c.shared], ["neighbour", c.shared], [c.shared, "neighbour"]])

    def literal(self, value: float | str, double: bool) -> str:
        if isinstance(value, bool):
            return ".true." if value else ".false."
        if isinstance(value, float) and double:
            return repr(value).replace("e", "d") if "e" in repr(value) else f"{value}d0"
        return f"{value:.9e}" if isinstance(value, float) and len(repr(value)) > 12 else repr(value)

    def element(self, table: str, index: str) -> str:
        return f"{table}({index})"

    def call(self, function: str, arguments: str) -> str:
        return f"'{BANDS}'({arguments}:{arguments})" if function == "band_letter" else f"{function}({arguments})"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}**{exponent}"

    def assignment(self, target: str, value: str) -> str:
        return f"{target} = {value}"

    def branch(self, test: str, body: list[str], otherwise: list[str]) -> list[str]:
        if len(body) == 1 and not otherwise:
            return [f"if ({test}) {body[0].strip()}"]
        return [f"if ({test}) then", *body, *(["else", *otherwise] if otherwise else []), "end if"]

    def loop(self, counter: str, count: str, body: list[str]) -> list[str]:
        return [f"do {counter} = 1, {count}", *body, "end do"]

    def leave(self) -> str:
        return "return"

    def write_text(self, text: str, zone: str, letter: str) -> list[str]:
        return [f"write ({text}, '(i2.2,a1)') {zone}, {letter}"]

    def read_text(self, text: str, zone: str, letter: str) -> list[str]:
        digits = [f"(ichar({text}({place}:{place})) - 48)" for place in (1, 2)]
        return [f"{zone} = 10 * {digits[0]} + {digits[1]}", f"{letter} = {text}(3:3)"]

    def type(self, kind: str, double: bool) -> str:
        text = "character*3" if self.fixed else "character(len=3)"
        others = {"int": "integer", "flag": "logical", "letter": "character", "text": text}
        return others.get(kind, self.double if double else self.single)

    def declaration(self, role: str, intent: str = "") -> str:
        attributes = f", intent({intent}) ::" if intent and self.intents else "" if self.fixed else " ::"
        # A neighbour of the same type leaves no gap in the COMMON block.
        kind = type_of(self.c, self.c.shared if role == "neighbour" else role)
        return f"{self.type(kind, self.c.real == 8)}{attributes} {self.names[role]}"

    def common_block(self) -> list[str]:
        if not self.in_common:
            return []
        members = ", ".join(self.names[role] for role in self.common)
        return [*map(self.declaration, self.common), f"common /{self.names['block']}/ {members}"]

    def uses(self) -> list[str]:
        return [f"use {self.names['settings']}"] if self.c.own_module else []

    def arguments(self, routine: Routine) -> list[str]:
        return [role for role in routine.roles if role != self.c.shared]

    def signature(self, routine: Routine) -> str:
        return f"{self.names[routine.key]}({', '.join(self.names[role] for role in self.arguments(routine))})"

    def subroutine(self, routine: Routine) -> list[str]:
        lines = [*self.uses(), "implicit none"]
        for role in self.arguments(routine):
            read_too = len(routine.directions) == 2 or (role, self.c.zone) == ("zone", "zero_in_out")
            lines += [self.declaration(role, "in" if role not in routine.written else "inout" if read_too else "out")]
        lines += self.common_block()
        double = self.c.double_inside
        for kind, names in self.locals(routine).items():
            lines += [f"{self.type(kind, double)} {', '.join(names)}"]
        lines += [f"{self.type('real', double)} {self.names[name]}({len(row)})" for name, row in tables(self.c).items()]
        for name, row in tables(self.c).items():
            lines += [f"data {self.names[name]} /{', '.join(self.literal(value, double) for value in row)}/"]
        lines += self.body(routine)
        end = "end" if self.fixed else f"end subroutine {self.names[routine.key]}"
        comments = [f"! {comment}" for comment in self.comments]
        return [
            *comments,
            f"subroutine {self.signature(routine)}",
            *(lines if self.fixed else indented(lines)),
            end,
            "",
        ]

    def source(self, routines: list[Routine]) -> str:
        c = self.c
        lines = [line for routine in routines for line in self.subroutine(routine)]
        if c.language == "module":
            variables = [self.declaration(c.shared)] if c.shared and not c.own_module else []
            name = self.names["module"]
            lines = [f"module {name}", *indented(["implicit none", *variables]), "contains", *indented(lines)]
            lines += [f"end module {name}"]
        if c.own_module:
            name = self.names["settings"]
            lines = [f"module {name}", *indented([self.declaration(c.shared)]), f"end module {name}", "", *lines]
        return fixed_form(lines) if self.fixed else free_form(lines)

    def caller(self, routines: list[Routine], calls: list[tuple[Routine, Values]]) -> str:
        c = self.c
        lines = self.uses() + ([f"use {self.names['module']}"] if c.language == "module" else []) + ["implicit none"]
        lines += map(self.declaration, sorted({role for routine in routines for role in self.arguments(routine)}))
        lines += self.common_block()
        for routine, values in calls:
            lines += [f"{self.names[role]} = {self.literal(value, c.real == 8)}" for role, value in values.items()]
            lines += [f"call {self.signature(routine)}"]
            for role in values:
                form = {"real": "es26.17e3", "int": "i0", "flag": "l1"}.get(type_of(c, role), "a")
                lines += [f"print '({form})', {self.names[role]}"]
        return free_form(["program caller", *indented(lines), "end program caller"])


def fixed_form(lines: list[str]) -> str:
    cards = []
    for line in lines:
        if line.startswith("!"):
            cards += ["C    " + line[1:]]
        else:
            cards += [("     &" if place else "      ") + part for place, part in enumerate(wrapped(line, 66))]
    return "".join(card.upper().rstrip() + "\n" for card in cards)


def free_form(lines: list[str]) -> str:
    return "".join(" &\n".join(wrapped(line, 100)) + "\n" for line in lines)
