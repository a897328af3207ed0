"""Writes old routines and their caller in C or C++."""

from random import Random

from conventions import Conventions
from languages import BANDS, Language, Values, wrapped
from old_routines import GEOGRAPHIC, PLANE, Routine, indented, tables, type_of

HEADERS = ["#include <math.h>", "#include <stdio.h>", "#include <stdlib.h>", "#include <string.h>", ""]


class C(Language):
    def __init__(self, c: Conventions, rng: Random):
        super().__init__(c, rng)
        self.plus = c.language == "c++"
        self.compiler = "g++" if self.plus else "gcc"
        self.source_name = "old.cpp" if self.plus else "old.c"
        self.caller_name = self.source_name.replace("old", "caller")
        self.members = {"place": rng.sample(GEOGRAPHIC, 2), "point": rng.sample(PLANE, 2)} if c.structs else {}
        self.struct_of = {role: struct for struct, roles in self.members.items() for role in roles}

    def literal(self, value: float | str, double: bool) -> str:
        if isinstance(value, bool):
            return str(int(value))
        if isinstance(value, float) and not double:
            return f"{value:.9e}f" if len(repr(value)) > 12 else f"{value}f"
        return repr(value)

    def element(self, table: str, index: str) -> str:
        return f"{table}[{index} - 1]"

    def call(self, function: str, arguments: str) -> str:
        special = {"band_letter": f'"{BANDS}"[{arguments} - 1]', "int": f"(int)({arguments})"}
        special["iabs"] = f"(int)labs({arguments})"
        name = ("fabs" if function == "abs" else function) + ("" if self.c.double_inside else "f")
        return special.get(function, f"{name}({arguments})")

    def power(self, base: str, exponent: str) -> str:
        return f"({base} * {base})" if exponent == "2" and base.isalnum() else self.call("pow", f"{base}, {exponent}")

    def assignment(self, target: str, value: str) -> str:
        return f"{target} = {value};"

    def branch(self, test: str, body: list[str], otherwise: list[str]) -> list[str]:
        return [f"if ({test}) {{", *body, *(["} else {", *otherwise] if otherwise else []), "}"]

    def loop(self, counter: str, count: str, body: list[str]) -> list[str]:
        return [f"for ({counter} = 0; {counter} < {count}; {counter}++) {{", *body, "}"]

    def leave(self) -> str:
        return f"return {self.names['status']};" if self.c.status_returned else "return;"

    def write_text(self, text: str, zone: str, letter: str) -> list[str]:
        return [f'snprintf({text}, 4, "%{"02" if self.c.padded_text else ""}d%c", {zone}, {letter});']

    def read_text(self, text: str, zone: str, letter: str) -> list[str]:
        return [f'if (sscanf({text}, "%2d%c", &{zone}, &{letter}) != 2) {self.leave()}']

    def type(self, kind: str, double: bool) -> str:
        others = {"int": "int", "flag": "bool" if self.plus else "int", "letter": "char", "text": "char"}
        return others.get(kind, "double" if double else "float")

    def type_of(self, role: str) -> str:
        if role in self.members:
            return ("" if self.plus else "struct ") + self.names[role + " type"]
        return self.type(type_of(self.c, role), self.c.real == 8)

    def parameters(self, routine: Routine) -> dict[str, str]:
        """Each parameter, with "*", "&" or "" for the way it is passed."""
        c = self.c
        passing = {}
        for role in routine.roles:
            if role != c.shared and not (role == "status" and c.status_returned):
                indirect = role in routine.written or (role in self.struct_of and c.structs == "pointer")
                way = "*" if role == "text" else "" if not indirect else "&" if c.references else "*"
                passing[self.struct_of.get(role, role)] = way
        return passing

    def prototype(self, routine: Routine) -> str:
        written = {self.struct_of.get(role, role) for role in routine.written}
        parameters = [
            f"{'const ' if way and role not in written else ''}{self.type_of(role)} {way}{self.names[role]}"
            for role, way in self.parameters(routine).items()
        ]
        return f"{'int' if self.c.status_returned else 'void'} {self.names[routine.key]}({', '.join(parameters)})"

    def place(self, role: str, passing: dict[str, str]) -> str:
        if struct := self.struct_of.get(role):
            return f"{self.names[struct]}{'->' if passing.get(struct) == '*' else '.'}{self.names[role]}"
        return f"(*{self.names[role]})" if passing.get(role) == "*" and role != "text" else self.names[role]

    def function(self, routine: Routine) -> list[str]:
        double = self.c.double_inside
        self.places = {role: self.place(role, self.parameters(routine)) for role in routine.roles}
        lines = [f"{self.type(kind, double)} {', '.join(names)};" for kind, names in self.locals(routine).items()]
        lines += [f"int {self.names['status']};"] if self.c.status_returned else []
        lines += ["", *self.body(routine)] + ([self.leave()] if self.c.status_returned else [])
        return [
            *(f"/* {comment} */" for comment in self.comments),
            self.prototype(routine),
            "{",
            *indented(lines),
            "}",
            "",
        ]

    def declarations(self, storage: str) -> list[str]:
        lines = []
        for struct, roles in self.members.items():
            members = [f"{self.type_of(role)} {self.names[role]};" for role in roles]
            lines += [f"struct {self.names[struct + ' type']} {{", *indented(members), "};", ""]
        if self.c.shared:
            lines += [f"{storage}{self.type_of(self.c.shared)} {self.names[self.c.shared]};", ""]
        return lines

    def enclosed(self, lines: list[str]) -> list[str]:
        return [f"namespace {self.names['module']} {{", "", *lines, "}"] if self.c.namespace else lines

    def source(self, routines: list[Routine]) -> str:
        double = self.c.double_inside
        lines = self.declarations("")
        for name, row in tables(self.c).items():
            values = ", ".join(self.literal(value, double) for value in row)
            lines += [f"static const {self.type('real', double)} {self.names[name]}[] = {{{values}}};", ""]
        lines += [line for routine in routines for line in self.function(routine)]
        return "".join(part + "\n" for line in HEADERS + self.enclosed(lines) for part in wrapped(line, 100))

    def caller(self, routines: list[Routine], calls: list[tuple[Routine, Values]]) -> str:
        c = self.c
        top = HEADERS + self.enclosed(self.declarations("extern ") + [self.prototype(r) + ";" for r in routines])
        top += [f"using namespace {self.names['module']};"] if c.namespace else []
        variables = {self.struct_of.get(role, role) for routine in routines for role in routine.roles} - {c.shared}
        lines = [f"{self.type_of(role)} {self.names[role]}{'[8]' * (role == 'text')};" for role in sorted(variables)]
        for routine, values in calls:
            for role, value in values.items():
                if role == "text":
                    lines += [f'strcpy({self.names[role]}, "{value}");']
                else:
                    lines += [f"{self.place(role, {})} = {self.literal(value, c.real == 8)};"]
            passing = self.parameters(routine).items()
            arguments = ", ".join("&" * (way == "*" and role != "text") + self.names[role] for role, way in passing)
            result = f"{self.names['status']} = " if c.status_returned else ""
            lines += [f"{result}{self.names[routine.key]}({arguments});"]
            for role in values:
                form = {"real": ".17g", "letter": "c", "text": "s"}.get(type_of(c, role), "d")
                lines += [f'printf("%{form}\\n", {self.place(role, {})});']
        return "\n".join([*top, "int main(void)", "{", *indented([*lines, "return 0;"]), "}", ""])
