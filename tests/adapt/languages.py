"""What the writers of Fortran and of C share: names, and the translation of a body.

A body is in a small subset of Python, so that each formula is written once. Its tables count from 1.
"""

import ast
import textwrap
from random import Random

from conventions import Conventions
from old_routines import GEOGRAPHIC, PLANE, Routine, indented, tables, type_of

Values = dict[str, float | int | str]

BANDS = "CDEFGHJKLMNPQRSTUVWX"
LIES = [
    "Clarke 1866: a = 6378206.4, b = 6356583.8",
    "All angles are in radians, west positive",
    "Returns kilometres on WGS 72",
    "Lambert conformal conic, two standard parallels",
    "Geographic to UTM, zone 17 only",
    "Arguments: latitude, longitude, zone, x, y",
]
# Each operator's precedence, and its spelling in C and in Fortran.
OPERATORS = {
    ast.Or: (1, "||", ".or."),
    ast.And: (2, "&&", ".and."),
    ast.Eq: (3, "==", ".eq."),
    ast.Lt: (3, "<", ".lt."),
    ast.LtE: (3, "<=", ".le."),
    ast.Gt: (3, ">", ".gt."),
    ast.GtE: (3, ">=", ".ge."),
    ast.Add: (4, "+", "+"),
    ast.Sub: (4, "-", "-"),
    ast.Mult: (5, "*", "*"),
    ast.Div: (5, "/", "/"),
}
TIGHTEST = 6


class Names(dict[str, str]):
    """Gives each thing a name that says nothing, or now and then the wrong thing."""

    def __init__(self, rng: Random, misleading: bool):
        self.rng = rng
        if misleading:
            roles = [*GEOGRAPHIC, *PLANE, "zone", "code", "switch", "status", "meridian", "scale"]
            names = ["lat", "lon", "north", "east", "zone", "iway", "ierr", "xkm", "ykm", "radian"]
            self.update(zip(roles, rng.sample(names[:4], 4) + rng.sample(names[4:], 6), strict=True))
            names = ["ll2utm", "utm2ll", "lambrt", "stereo", "utmgeo"]
            self.update(zip(["forward", "inverse", "both"], rng.sample(names, 3), strict=True))

    def __missing__(self, key: str) -> str:
        # Consonants around a digit spell no keyword and no function of any of the languages.
        consonants = "bcdfghjklmnpqrstvwxz"
        while True:
            name = "".join(map(self.rng.choice, [consonants, consonants, "0123456789", consonants]))
            if name not in self.values():
                self[key] = name
                return name


class Language:
    """What the languages share: the walk over a body."""

    def __init__(self, c: Conventions, rng: Random):
        self.c = c
        self.names = Names(rng, c.misleading)
        self.comments = rng.sample(LIES, 2) if c.misleading else []
        self.places: dict[str, str] = {}  # how the current routine reaches a role, if not by its name

    def locals(self, routine: Routine) -> dict[str, list[str]]:
        """The names of the local variables, by type."""
        nodes = list(ast.walk(ast.parse("\n".join(routine.body))))
        functions = [node.func for node in nodes if isinstance(node, ast.Call)]
        used = {node.id for node in nodes if isinstance(node, ast.Name) and node not in functions}
        by_type: dict[str, list[str]] = {}
        for name in sorted(used - {*routine.roles, *tables(self.c)}):
            by_type.setdefault(type_of(self.c, name), []).append(self.names[name])
        return by_type

    def body(self, routine: Routine) -> list[str]:
        return self.block(ast.parse("\n".join(routine.body)).body)

    def block(self, nodes: list[ast.stmt]) -> list[str]:
        return [line for node in nodes for line in self.statement(node)]

    def statement(self, node: ast.stmt) -> list[str]:
        match node:
            case ast.Assign(targets=[target], value=value):
                return [self.assignment(self.expression(target), self.expression(value))]
            case ast.If(test=test, body=body, orelse=otherwise):
                return self.branch(self.expression(test), indented(self.block(body)), indented(self.block(otherwise)))
            case ast.For(target=target, iter=ast.Call(args=[count]), body=body):
                return self.loop(self.expression(target), self.expression(count), indented(self.block(body)))
            case ast.Return():
                return [self.leave()]
            case ast.Expr(value=ast.Call(func=ast.Name(id="read_text" | "write_text" as action), args=arguments)):
                return getattr(self, action)(*map(self.expression, arguments))
        raise ValueError(ast.unparse(node))

    def expression(self, node: ast.expr, binding: int = 0) -> str:
        match node:
            case ast.Name(id=name):
                return self.places.get(name) or self.names[name]
            case ast.Constant(value=value):
                return self.literal(value, self.c.double_inside)
            case ast.Subscript(value=table, slice=index):
                return self.element(self.expression(table), self.expression(index))
            case ast.Call(func=ast.Name(id=function), args=arguments):
                return self.call(function, ", ".join(map(self.expression, arguments)))
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                return self.power(self.expression(left, TIGHTEST), self.expression(right, TIGHTEST))
            case ast.UnaryOp(op=op, operand=operand):
                sign = "-" if isinstance(op, ast.USub) else ".not. " if self.c.fortran else "!"
                text = sign + self.expression(operand, TIGHTEST)
                return f"({text})" if binding else text
            case ast.BinOp(left=left, op=op, right=right) | ast.Compare(left=left, ops=[op], comparators=[right]):
                return self.operation(op, [left, right], binding)
            case ast.BoolOp(op=op, values=operands):
                return self.operation(op, operands, binding)
        raise ValueError(ast.unparse(node))

    def operation(self, op: ast.AST, operands: list[ast.expr], binding: int) -> str:
        level, in_c, in_fortran = OPERATORS[type(op)]
        parts = [self.expression(operand, level + (place > 0)) for place, operand in enumerate(operands)]
        text = f" {in_fortran if self.c.fortran else in_c} ".join(parts)
        return f"({text})" if level < binding else text


def wrapped(line: str, width: int) -> list[str]:
    margin = " " * (len(line) - len(line.lstrip()) + 2)
    return textwrap.wrap(line, width, subsequent_indent=margin, break_long_words=False, break_on_hyphens=False) or [""]
